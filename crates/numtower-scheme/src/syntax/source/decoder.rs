//! Bytes to text. Programs, piped input and data files all come through here.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

const CHUNK: usize = 32 << 10;

/// Decodes a stream as it arrives, dropping a byte-order mark and ending lines with `\n`.
pub(super) struct Decoder {
    stream: Box<dyn Read>,
    /// Bytes that have been read and do not yet make a whole character.
    undecoded: Vec<u8>,
    /// Unknown until the first bytes have come.
    form: Option<Form>,
    after_return: bool,
    filled_chunk: bool,
}

enum Form {
    /// UTF-8, in which any byte that is not valid is taken as Windows-1252.
    Bytes,
    Utf16(encoding_rs::Decoder),
}

impl Decoder {
    pub(super) fn new(stream: Box<dyn Read>) -> Decoder {
        Decoder {
            stream,
            undecoded: Vec::new(),
            form: None,
            after_return: false,
            filled_chunk: false,
        }
    }

    /// Whether the last read was cut short by the buffer rather than by the writer.
    pub(super) fn is_behind(&self) -> bool {
        self.filled_chunk
    }

    /// Waits for more text. It is empty only at the end of the stream.
    pub(super) fn next_text(&mut self) -> io::Result<String> {
        loop {
            let at_end = self.read_chunk()? == 0;
            let decoded = self.decode(at_end)?;
            let text = self.unify_line_ends(decoded);
            if at_end || !text.is_empty() {
                return Ok(text);
            }
        }
    }

    fn read_chunk(&mut self) -> io::Result<usize> {
        let mut chunk = [0; CHUNK];
        let count = loop {
            match self.stream.read(&mut chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.undecoded.extend_from_slice(&chunk[..count]);
        self.filled_chunk = count == CHUNK;
        Ok(count)
    }

    fn decode(&mut self, at_end: bool) -> io::Result<String> {
        if self.form.is_none() && (at_end || shows_encoding(&self.undecoded)) {
            let (form, mark_length) = detect(&self.undecoded)?;
            self.undecoded.drain(..mark_length);
            self.form = Some(form);
        }
        let mut text = String::new();
        let used = match &mut self.form {
            None => 0,
            Some(Form::Bytes) => decode_bytes(&self.undecoded, at_end, &mut text),
            Some(Form::Utf16(decoder)) => {
                // A unit of two bytes takes at most three, and a few may be held from before.
                text.reserve(2 * self.undecoded.len() + 16);
                let (_, used, _) = decoder.decode_to_string(&self.undecoded, &mut text, at_end);
                used
            }
        };
        self.undecoded.drain(..used);
        if at_end {
            // A terminal can go on after an end of file, and a finished decoder cannot.
            self.form = Some(Form::Bytes);
        }
        Ok(text)
    }

    fn unify_line_ends(&mut self, mut text: String) -> String {
        if text.is_empty() {
            return text;
        }
        let split_pair = self.after_return && text.starts_with('\n');
        self.after_return = text.ends_with('\r');
        if split_pair {
            text.remove(0);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        text
    }
}

/// Whether enough has arrived to tell the encoding. A short typed line must not wait for more.
fn shows_encoding(start: &[u8]) -> bool {
    start.len() >= 4 || start.ends_with(b"\n")
}

/// The encoding, and the length of its byte-order mark.
fn detect(start: &[u8]) -> io::Result<(Form, usize)> {
    let utf16 = |order: &'static Encoding| Form::Utf16(order.new_decoder_without_bom_handling());
    Ok(match start {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=0x7F, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0x7F, ..] => {
            return Err(io::Error::other("it is in UTF-32; save it as UTF-8"));
        }
        [0xEF, 0xBB, 0xBF, ..] => (Form::Bytes, 3),
        [0xFF, 0xFE, ..] => (utf16(UTF_16LE), 2),
        [0xFE, 0xFF, ..] => (utf16(UTF_16BE), 2),
        // Without a mark, UTF-16 shows in the zero half of an ASCII character.
        [1..=0x7F, 0, ..] => (utf16(UTF_16LE), 0),
        [0, 1..=0x7F, ..] => (utf16(UTF_16BE), 0),
        _ => (Form::Bytes, 0),
    })
}

/// Appends to `text` and tells how many bytes were used, leaving a character that is cut short.
fn decode_bytes(bytes: &[u8], at_end: bool, text: &mut String) -> usize {
    let mut used = 0;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        used += chunk.valid().len();
        let stray = chunk.invalid();
        if !at_end && used + stray.len() == bytes.len() {
            break;
        }
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(stray).0);
        used += stray.len();
    }
    used
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives one byte for each read, as a slow pipe may.
    struct Trickle(std::vec::IntoIter<u8>);

    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            Ok(self.0.next().map_or(0, |byte| {
                buffer[0] = byte;
                1
            }))
        }
    }

    fn decode_all(stream: impl Read + 'static) -> String {
        let mut decoder = Decoder::new(Box::new(stream));
        std::iter::from_fn(|| Some(decoder.next_text().unwrap()))
            .take_while(|text| !text.is_empty())
            .collect()
    }

    fn assert_decodes(bytes: Vec<u8>, expected: &str) {
        assert_eq!(decode_all(io::Cursor::new(bytes.clone())), expected);
        assert_eq!(decode_all(Trickle(bytes.into_iter())), expected);
    }

    #[test]
    fn unicode_forms_agree_however_the_bytes_arrive() {
        for mark in ["", "\u{FEFF}"] {
            let text = format!("{mark}(π 𝑥)\r\n\r\n1\r2");
            let units = || text.encode_utf16();
            for bytes in [
                text.clone().into_bytes(),
                units().flat_map(u16::to_le_bytes).collect(),
                units().flat_map(u16::to_be_bytes).collect(),
            ] {
                assert_decodes(bytes, "(π 𝑥)\n\n1\n2");
            }
        }
    }

    #[test]
    fn stray_bytes_are_windows_1252() {
        assert_decodes(b"\x93caf\xE9\x94 \x80 \xE9".to_vec(), "“café” € é");
    }

    #[test]
    fn utf32_is_refused_by_name() {
        let mut decoder = Decoder::new(Box::new(&b"\xFF\xFE\0\0(\0\0\0"[..]));
        let error = decoder.next_text().unwrap_err();
        assert!(error.to_string().contains("UTF-32"));
    }
}

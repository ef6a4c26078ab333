//! Bytes to text. Programs, piped input and data files all come through here.

use std::io;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::bytes::{Bytes, CHUNK};
use crate::syntax::error::Result;

/// Decodes a stream as it arrives, dropping a byte-order mark and ending lines with `\n`.
pub(super) struct Decoder {
    pub(super) bytes: Bytes,
    /// Bytes that have been read and do not yet make a whole character.
    undecoded: Vec<u8>,
    /// Unknown until the first bytes have come.
    form: Option<Form>,
    /// The first character has been given out before the form was known.
    is_ahead: bool,
    after_return: bool,
    filled_chunk: bool,
}

enum Form {
    /// UTF-8, in which any byte that is not valid is taken as Windows-1252.
    Bytes,
    Utf16(encoding_rs::Decoder),
}

impl Decoder {
    pub(super) fn new(bytes: Bytes) -> Decoder {
        Decoder {
            bytes,
            undecoded: Vec::new(),
            form: None,
            is_ahead: false,
            after_return: false,
            filled_chunk: false,
        }
    }

    /// Whether the last read was cut short by the buffer rather than by the writer.
    pub(super) fn is_behind(&self) -> bool {
        self.filled_chunk
    }

    /// Whether every byte taken so far has become text.
    pub(super) fn is_settled(&self) -> bool {
        self.undecoded.is_empty()
    }

    /// Reads once, which may wait, and gives the text that this completes, or `None` at the end.
    pub(super) fn next_text(&mut self) -> Result<Option<String>> {
        let chunk = self.bytes.peek()?;
        let count = chunk.len();
        self.undecoded.extend_from_slice(chunk);
        self.bytes.consume(count);
        self.filled_chunk = count == CHUNK;
        let decoded = self.decode(count == 0).map_err(|cause| self.bytes.failure(&cause))?;
        let text = self.unify_line_ends(decoded);
        Ok((count > 0 || !text.is_empty()).then_some(text))
    }

    fn decode(&mut self, at_end: bool) -> io::Result<String> {
        if self.form.is_none() && (at_end || shows_encoding(&self.undecoded)) {
            let (form, mark_length) = detect(&self.undecoded)?;
            self.undecoded.drain(..mark_length);
            self.form = Some(form);
        }
        let mut text = String::new();
        let used = match &mut self.form {
            None => {
                // A leading ASCII byte stands for itself in every form, and must not wait for more.
                if let (Some(&first @ 1..=0x7F), false) = (self.undecoded.first(), self.is_ahead) {
                    self.is_ahead = true;
                    text.push(first.into());
                }
                return Ok(text);
            }
            Some(Form::Bytes) => decode_bytes(&self.undecoded, at_end, &mut text),
            Some(Form::Utf16(decoder)) => {
                // A unit of two bytes takes at most three, and a few may be held from before.
                text.reserve(2 * self.undecoded.len() + 16);
                let (_, used, _) = decoder.decode_to_string(&self.undecoded, &mut text, at_end);
                used
            }
        };
        self.undecoded.drain(..used);
        if !text.is_empty() && std::mem::take(&mut self.is_ahead) {
            text.remove(0);
        }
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

/// Whether enough has arrived to tell the encoding.
fn shows_encoding(start: &[u8]) -> bool {
    !matches!(
        start,
        [] | [0..=0x7F | 0xEF | 0xFE | 0xFF]
            | [0xEF, 0xBB]
            | [0..=0x7F, 0]
            | [0..=0x7F, 0, _]
            | [0xFF, 0xFE]
            | [0xFF, 0xFE, _]
    )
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
    use std::io::Read;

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

    fn decoder(stream: impl Read + 'static) -> Decoder {
        let stream: Box<dyn Read> = Box::new(stream);
        Decoder::new(Bytes::new("test", Box::new(stream)))
    }

    fn decode_all(stream: impl Read + 'static) -> String {
        let mut decoder = decoder(stream);
        std::iter::from_fn(|| decoder.next_text().unwrap()).collect()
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
        let error = decoder(&b"\xFF\xFE\0\0(\0\0\0"[..]).next_text().unwrap_err();
        assert!(error.to_string().contains("UTF-32"));
    }
}

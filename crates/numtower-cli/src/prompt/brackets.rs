//! Bracket matching that passes over strings, characters and comments.

/// The position of the partner of the bracket under the cursor, or else just before it.
pub fn partner(input: &str, cursor: usize) -> Option<usize> {
    let pairs = pairs(input.as_bytes());
    let partner_of = |position| {
        let mut both_ways = pairs.iter().flat_map(|&(open, close)| [(open, close), (close, open)]);
        both_ways.find(|&(from, _)| from == position).map(|(_, to)| to)
    };
    partner_of(cursor).or_else(|| partner_of(cursor.checked_sub(1)?))
}

fn pairs(text: &[u8]) -> Vec<(usize, usize)> {
    let (mut pairs, mut open) = (Vec::new(), Vec::new());
    let (mut position, mut comment_depth) = (0, 0);
    // The byte that ends the string, barred symbol or line comment being passed over.
    let mut closer = None;
    while position < text.len() {
        let mut length = 1;
        match (closer, &text[position..]) {
            (Some(b'"' | b'|'), [b'\\', ..]) => length = 2,
            (Some(_), _) => closer = closer.filter(|&end| end != text[position]),
            (_, [b'#', b'|', ..]) => (comment_depth, length) = (comment_depth + 1, 2),
            (_, [b'|', b'#', ..]) if comment_depth > 0 => {
                (comment_depth, length) = (comment_depth - 1, 2);
            }
            _ if comment_depth > 0 => {}
            (_, [b'#', b'\\', ..]) => length = 3,
            (_, [b'#', b';', ..]) => length = 2,
            // A bar after a digit gives a number's precision.
            (_, [b'0'..=b'9', b'|', b'0'..=b'9', ..]) => length = 2,
            (_, [quote @ (b'"' | b'|'), ..]) => closer = Some(*quote),
            (_, [b';', ..]) => closer = Some(b'\n'),
            (_, [b'(' | b'[', ..]) => open.push(position),
            (_, [b')' | b']', ..]) => pairs.extend(open.pop().map(|start| (start, position))),
            _ => {}
        }
        position += length;
    }
    pairs
}

#[cfg(test)]
mod tests {
    use super::partner;

    #[test]
    fn only_brackets_in_code_count() {
        for inner in
            ["[é]", r#""(\"(""#, "#\\(", "|(|", "; (\n", "#| #| |# ( |#", "#;(a)", "0.1l0|200"]
        {
            let input = format!("(f {inner})");
            assert_eq!(partner(&input, input.len()), Some(0), "{input}");
            assert_eq!(partner(&input, 0), Some(input.len() - 1), "{input}");
        }
        assert_eq!(partner("(f \")", 5), None);
    }
}

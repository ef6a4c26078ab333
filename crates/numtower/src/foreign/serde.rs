//! Numbers in `serde`'s formats. `docs/rust.md` states the stored form, which must not change.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::{Serialize, Serializer};

use crate::{Context, Key, Number};

/// Needs the feature `serde`. A number is stored as the string that `Display` gives, which keeps
/// its value, exactness and precision.
///
/// ```
/// use numtower::Number;
///
/// let numbers = [Number::ONE / 3, Number::from(0.1f32), Number::INFINITY];
/// assert_eq!(serde_json::to_string(&numbers)?, r#"["1/3","0.1f0","1/0"]"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Needs the feature `serde`. Reads a string as `FromStr` does, under the default size limit.
impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Number, D::Error> {
        // Some formats take a request for a `str` as leave to use a short buffer of their own.
        deserializer.deserialize_string(Numeral)
    }
}

/// Needs the feature `serde`. Stored as its number.
impl Serialize for Key {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// Needs the feature `serde`. Read as its number.
impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Key, D::Error> {
        Number::deserialize(deserializer).map(Key)
    }
}

struct Numeral;

impl Visitor<'_> for Numeral {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number in a string, such as \"1/3\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        Context::default().parse(text, 10).map_err(|error| match error.position() {
            Some(position) => E::custom(format_args!("{error} (byte {position} of the number)")),
            None => E::custom(error),
        })
    }
}

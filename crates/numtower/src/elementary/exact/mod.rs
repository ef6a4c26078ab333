//! Results that are rational.
//!
//! Of exact operands, these are the answer. Of inexact ones they matter only as ties and zeros, which
//! no ball can round however small it is; `ties` finds those.

pub(super) mod power;
pub(super) mod root;
pub(super) mod ties;

//! Scheme's numeric tower.

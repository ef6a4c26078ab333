//! Words that outlive a computation, in memory from the integers' spare buffers.

use crate::integer::buffer::{self, Buffer, Shared};

/// Shared words, perhaps more than were asked for.
// The `Option` is empty only while the words are being dropped.
#[derive(Clone, Debug)]
pub(crate) struct Stored(Option<Shared>);

impl Stored {
    /// `fill` is given `len` words, which hold nothing in particular.
    #[inline(always)]
    pub(crate) fn new(len: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        let mut buffer = Buffer::new(len);
        fill(&mut buffer.words()[..len]);
        Self(Some(buffer.share()))
    }

    #[inline(always)]
    pub(crate) fn words(&self) -> &[u64] {
        self.0.as_ref().map_or(&[], |shared| &shared.slice)
    }

    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        buffer::bytes(self.words().len())
    }
}

impl Drop for Stored {
    #[inline]
    fn drop(&mut self) {
        if let Some(buffer) = self.0.take().and_then(Buffer::reclaim) {
            buffer.recycle();
        }
    }
}

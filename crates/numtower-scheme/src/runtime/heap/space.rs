//! The memory that objects live in, and their mark bits.
//!
//! A block holds objects of one size, and begins with a bit for each granule. An object whose bit
//! is set is *old*: a collection has reached it. Allocation passes once through the clear bits
//! between two collections, so nothing is swept and no dead object is touched.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::ptr::{self, NonNull};

pub(crate) const GRANULE: usize = 32;
pub(crate) const BLOCK: usize = 64 << 10;
/// The memory that one word of marks stands for.
pub(crate) const STRIP: usize = GRANULE * u64::BITS as usize;
const STRIPS: usize = BLOCK / STRIP;

/// Memory comes from the allocator in chunks of this many blocks. Only what is used is touched.
const CHUNK_BLOCKS: usize = 128;
const CHUNK: Layout = match Layout::from_size_align(CHUNK_BLOCKS * BLOCK, BLOCK) {
    Ok(layout) => layout,
    Err(_) => panic!("a block's size is a power of two"),
};

/// The sizes that objects are rounded up to, in granules.
const SIZES: [usize; 8] = [1, 2, 3, 4, 6, 8, 12, 16];
pub(crate) const LARGEST_OBJECT: usize = GRANULE * SIZES[SIZES.len() - 1];

/// One of [`SIZES`], by its index.
#[derive(Clone, Copy)]
pub(crate) struct Class(usize);

impl Class {
    /// `bytes` is at most [`LARGEST_OBJECT`].
    #[inline(always)]
    pub(crate) const fn of(bytes: usize) -> Class {
        const BY_GRANULES: [u8; 17] = [0, 0, 1, 2, 3, 4, 4, 5, 5, 6, 6, 6, 6, 7, 7, 7, 7];
        Class(BY_GRANULES[bytes.div_ceil(GRANULE)] as usize)
    }

    #[inline(always)]
    pub(super) const fn bytes(self) -> usize {
        SIZES[self.0] * GRANULE
    }

    /// The granules at which its objects start, in this strip of a block.
    #[inline]
    fn starts(self, strip: usize) -> u64 {
        const PATTERNS: [u64; SIZES.len()] = {
            let (mut patterns, mut class) = ([0; SIZES.len()], 0);
            while class < SIZES.len() {
                let mut start = 0;
                while start + SIZES[class] <= 64 {
                    patterns[class] |= 1 << start;
                    start += SIZES[class];
                }
                class += 1;
            }
            patterns
        };
        let header = if strip == 0 { size_of::<Header>() / GRANULE } else { 0 };
        PATTERNS[self.0] & (u64::MAX << header)
    }
}

/// Native code reads `marks`, which must come first.
#[derive(Default)]
#[repr(C)]
struct Header {
    marks: [u64; STRIPS],
    /// The old objects that the next collection will trace again.
    remembered: [u64; STRIPS],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Block(NonNull<Header>);

impl Block {
    #[inline(always)]
    fn header<'a>(self) -> &'a mut Header {
        // SAFETY: a block in use has a header, which no object overlaps and no borrow outlasts.
        unsafe { &mut *self.0.as_ptr() }
    }

    fn old_objects(self) -> usize {
        self.header().marks.iter().map(|word| word.count_ones() as usize).sum()
    }
}

/// The address of an object of any type.
#[derive(Clone, Copy)]
pub(crate) struct Spot(pub(crate) NonNull<u8>);

impl Spot {
    #[inline(always)]
    fn bit<'a>(self) -> (&'a mut Header, usize, u64) {
        let offset = self.0.addr().get() % BLOCK;
        // SAFETY: a spot lies in a block, and blocks are aligned to their size.
        let block = Block(unsafe { self.0.sub(offset) }.cast());
        (block.header(), offset / STRIP, 1 << (offset % STRIP / GRANULE))
    }

    #[inline(always)]
    pub(super) fn is_old(self) -> bool {
        let (header, strip, bit) = self.bit();
        header.marks[strip] & bit != 0
    }

    /// Makes the object old, and tells whether that is news.
    #[inline(always)]
    pub(super) fn mark(self) -> bool {
        let (header, strip, bit) = self.bit();
        let is_new = header.marks[strip] & bit == 0;
        header.marks[strip] |= bit;
        is_new
    }

    /// Tells whether that is a change.
    #[inline(always)]
    pub(super) fn set_remembered(self, is_remembered: bool) -> bool {
        let (header, strip, bit) = self.bit();
        let word = &mut header.remembered[strip];
        let changes = (*word & bit != 0) != is_remembered;
        *word = if is_remembered { *word | bit } else { *word & !bit };
        changes
    }
}

/// Where the next objects of one size go.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    /// The granules of the strip at which an object can start.
    pub(crate) vacant: u64,
    pub(crate) strip: *mut u8,
}

impl Cursor {
    /// It stands at the end of no block.
    const SPENT: Cursor = Cursor { vacant: 0, strip: ptr::without_provenance_mut(BLOCK - STRIP) };
}

/// The blocks of one class.
#[derive(Default)]
struct Blocks {
    roomy: Vec<Block>,
    /// Those allocated from since the last collection.
    visited: Vec<Block>,
    crowded: Vec<Block>,
}

pub(super) struct Space {
    cursors: [Cursor; SIZES.len()],
    classes: [Blocks; SIZES.len()],
    empty: Vec<Block>,
    chunks: Vec<Block>,
}

impl Space {
    pub(super) fn new() -> Space {
        Space {
            cursors: [Cursor::SPENT; SIZES.len()],
            classes: Default::default(),
            empty: Vec::new(),
            chunks: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn cursor(&mut self, class: Class) -> &mut Cursor {
        &mut self.cursors[class.0]
    }

    /// Takes a vacant spot, unless the cursor must [`advance`](Self::advance) first.
    #[inline(always)]
    pub(super) fn take(&mut self, class: Class) -> Option<Spot> {
        let Cursor { vacant, strip } = self.cursor(class);
        if *vacant == 0 {
            return None;
        }
        let spot = strip.wrapping_add(vacant.trailing_zeros() as usize * GRANULE);
        *vacant &= *vacant - 1;
        // SAFETY: a cursor with vacancies is in a block.
        Some(Spot(unsafe { NonNull::new_unchecked(spot) }))
    }

    /// Moves a cursor to the next strip with vacancies, and gives their size in all.
    #[inline]
    pub(super) fn advance(&mut self, class: Class) -> usize {
        loop {
            let mut strip = self.cursor(class).strip.wrapping_add(STRIP);
            if strip.addr().is_multiple_of(BLOCK) {
                strip = self.next_block(class).0.as_ptr().cast();
            }
            let (header, index, _) = Spot(NonNull::new(strip).expect("it is in a block")).bit();
            let vacant = class.starts(index) & !header.marks[index];
            *self.cursor(class) = Cursor { vacant, strip };
            if vacant != 0 {
                return vacant.count_ones() as usize * class.bytes();
            }
        }
    }

    #[cold]
    fn next_block(&mut self, class: Class) -> Block {
        let block = self.classes[class.0].roomy.pop().unwrap_or_else(|| self.empty_block());
        self.classes[class.0].visited.push(block);
        block
    }

    fn empty_block(&mut self) -> Block {
        if self.empty.is_empty() {
            // SAFETY: the size is not zero.
            let start = NonNull::new(unsafe { alloc::alloc(CHUNK) });
            let start = start.unwrap_or_else(|| alloc::handle_alloc_error(CHUNK));
            // A heap that has outgrown one chunk gains from large pages: fewer faults and misses.
            #[cfg(target_os = "linux")]
            if !self.chunks.is_empty() {
                use rustix::mm::{Advice, madvise};
                // SAFETY: the range is ours, and this advice changes no content. It may be refused.
                let _ =
                    unsafe { madvise(start.as_ptr().cast(), CHUNK.size(), Advice::LinuxHugepage) };
            }
            self.chunks.push(Block(start.cast()));
            // SAFETY: each offset is within the chunk.
            let block = |index| Block(unsafe { start.add(index * BLOCK) }.cast());
            self.empty.extend((0..CHUNK_BLOCKS).rev().map(block));
        }
        let block = self.empty.pop().expect("there is one now");
        // SAFETY: the block is ours, and holds no object.
        unsafe { block.0.write(Header::default()) };
        block
    }

    /// Makes every object young, before a full collection.
    pub(super) fn clear_marks(&mut self) {
        for Blocks { roomy, visited, crowded } in &mut self.classes {
            visited.append(roomy);
            visited.append(crowded);
            visited.iter().for_each(|block| *block.header() = Header::default());
        }
    }

    /// Offers the room of every unmarked object again, once marking is over.
    pub(super) fn restart(&mut self) {
        self.cursors.fill(Cursor::SPENT);
        for (size, blocks) in SIZES.iter().zip(&mut self.classes) {
            // The same order each time keeps the same blocks in the processor's cache.
            for block in blocks.visited.drain(..).rev() {
                match block.old_objects() * size * GRANULE {
                    0 => self.empty.push(block),
                    used if used < BLOCK * 2 / 3 => blocks.roomy.push(block),
                    _ => blocks.crowded.push(block),
                }
            }
        }
    }

    /// Gives back the chunks that hold nothing, so long as `spare` bytes of empty blocks are left.
    pub(super) fn shrink(&mut self, spare: usize) {
        let mut surplus = self.empty.len().saturating_sub(spare / BLOCK) / CHUNK_BLOCKS;
        if surplus == 0 {
            return;
        }
        self.empty.sort_unstable();
        self.chunks.retain(|&chunk| {
            let first = self.empty.partition_point(|&block| block < chunk);
            let last = self.empty.get(first + CHUNK_BLOCKS - 1).map(|block| block.0.addr().get());
            if surplus == 0 || last != Some(chunk.0.addr().get() + CHUNK.size() - BLOCK) {
                return true;
            }
            surplus -= 1;
            self.empty.drain(first..first + CHUNK_BLOCKS);
            release(chunk);
            false
        });
        self.empty.reverse();
    }
}

fn release(chunk: Block) {
    // SAFETY: `empty_block` allocated it so, and the caller forgets it and its blocks.
    unsafe { alloc::dealloc(chunk.0.as_ptr().cast(), CHUNK) }
}

impl Drop for Space {
    fn drop(&mut self) {
        self.chunks.drain(..).for_each(release);
    }
}

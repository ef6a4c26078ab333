//! The children of a datum.
//!
//! Most code sees a slice. A macro that walks a list takes its front off and puts things back on,
//! and both share the rest, so that the walk takes time in proportion to the list.

use std::cell::OnceCell;
use std::mem;
use std::ops::Deref;
use std::rc::Rc;

use super::{Datum, DatumKind};
use crate::syntax::stack::with_room;

/// Up to this many are cheaper to copy than to share.
const FEW: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Items(Shape);

#[derive(Clone, Debug)]
enum Shape {
    /// The items from this index on.
    Run(Rc<[Datum]>, usize),
    Joined(Rc<Joint>),
}

/// Two parts, of which neither is empty.
#[derive(Debug)]
struct Joint {
    parts: [Items; 2],
    len: usize,
    /// The same items as a run, once something has needed that.
    flat: OnceCell<Items>,
}

impl Items {
    pub(crate) fn len(&self) -> usize {
        match &self.0 {
            Shape::Run(items, start) => items.len() - start,
            Shape::Joined(joint) => joint.len,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// These items and then `back`.
    pub(crate) fn join(self, back: Items) -> Items {
        match (self.len(), back.len()) {
            (0, _) => back,
            (_, 0) => self,
            (front, rest) if front + rest <= FEW => [&*self, &*back].concat().into(),
            (front, rest) => {
                let joint = Joint { parts: [self, back], len: front + rest, flat: OnceCell::new() };
                Items(Shape::Joined(Rc::new(joint)))
            }
        }
    }

    /// The first item. If that takes any copying, it adds the number of items copied to `work`.
    pub(crate) fn front(&self, work: &mut usize) -> Option<&Datum> {
        let front = match &self.0 {
            Shape::Run(..) => self,
            Shape::Joined(joint) => &joint.parts[0],
        };
        *work += front.cost_as_slice();
        front.first()
    }

    /// Removes the first item, at the cost of [`front`](Self::front).
    pub(crate) fn pop_front(&mut self, work: &mut usize) -> Option<Datum> {
        let first = self.front(work)?.clone();
        match &mut self.0 {
            Shape::Run(_, start) => *start += 1,
            Shape::Joined(joint) => {
                let mut front = joint.parts[0].flat().clone();
                front.pop_front(work);
                *self = front.join(joint.parts[1].clone());
            }
        }
        Some(first)
    }

    /// How many items must be copied to see them as a slice.
    pub(crate) fn cost_as_slice(&self) -> usize {
        match &self.0 {
            Shape::Joined(joint) if joint.flat.get().is_none() => joint.len,
            _ => 0,
        }
    }

    fn flat(&self) -> &Items {
        let Shape::Joined(whole) = &self.0 else {
            return self;
        };
        whole.flat.get_or_init(|| {
            let (mut flat, mut unseen) = (Vec::with_capacity(whole.len), vec![self]);
            while let Some(items) = unseen.pop() {
                match &items.0 {
                    Shape::Run(items, start) => flat.extend_from_slice(&items[*start..]),
                    Shape::Joined(joint) => unseen.extend(joint.parts.iter().rev()),
                }
            }
            flat.into()
        })
    }
}

impl Default for Items {
    fn default() -> Items {
        Vec::new().into()
    }
}

impl From<Vec<Datum>> for Items {
    fn from(items: Vec<Datum>) -> Items {
        Items(Shape::Run(items.into(), 0))
    }
}

impl Deref for Items {
    type Target = [Datum];

    fn deref(&self) -> &[Datum] {
        match &self.0 {
            Shape::Run(items, start) => &items[*start..],
            Shape::Joined(_) => self.flat(),
        }
    }
}

impl Drop for Items {
    fn drop(&mut self) {
        match &mut self.0 {
            Shape::Run(items, _) => {
                if let Some(items) = Rc::get_mut(items) {
                    with_room(|| {
                        for item in items {
                            drop(mem::replace(&mut item.kind, DatumKind::Boolean(false)));
                        }
                    });
                }
            }
            Shape::Joined(joint) => {
                if let Some(joint) = Rc::get_mut(joint) {
                    with_room(|| drop(mem::take(&mut joint.parts)));
                }
            }
        }
    }
}

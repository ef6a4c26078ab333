//! Decides which objects get datum labels.

use std::collections::HashMap;

use crate::runtime::heap::{Heap, Identity, TreeWalk};
use crate::runtime::value::Value;
use crate::syntax::meter;

/// An object in each cycle, or with `all_shared` every object that is reached twice.
pub(super) fn needed(
    value: &Value,
    all_shared: bool,
    heap: &Heap,
) -> HashMap<Identity, Option<usize>> {
    enum Step {
        Enter(Identity),
        Leave(Identity),
    }

    let mut labels = HashMap::new();
    let Some(root) = value.identity().filter(|&root| all_shared || !is_plainly_finite(root, heap))
    else {
        return labels;
    };
    let (mut entered, mut left) = (ObjectSet::default(), ObjectSet::default());
    let mut steps = vec![Step::Enter(root)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Leave(object) => left.insert(object),
            Step::Enter(object) if !entered.contains(object) => {
                entered.insert(object);
                steps.push(Step::Leave(object));
                meter::spend(8 * for_each_child(object, heap, |it| steps.push(Step::Enter(it))));
            }
            Step::Enter(object) if all_shared || !left.contains(object) => {
                labels.insert(object, None);
            }
            Step::Enter(_) => {}
        }
    }
    labels
}

/// A sparse bitmap, since it may have to hold most of the heap.
#[derive(Default)]
struct ObjectSet(HashMap<usize, u64>);

impl ObjectSet {
    fn insert(&mut self, object: Identity) {
        *self.0.entry(object.number() / 64).or_default() |= 1 << (object.number() % 64);
    }

    fn contains(&self, object: Identity) -> bool {
        self.0
            .get(&(object.number() / 64))
            .is_some_and(|word| word >> (object.number() % 64) & 1 == 1)
    }
}

fn is_plainly_finite(root: Identity, heap: &Heap) -> bool {
    let (mut walk, mut pending) = (TreeWalk::new(heap), vec![root]);
    while let Some(object) = pending.pop() {
        if !walk.visit(object, for_each_child(object, heap, |child| pending.push(child))) {
            return false;
        }
    }
    true
}

/// Visits the structures directly inside `object`, last first. Gives the number of its fields.
fn for_each_child(object: Identity, heap: &Heap, visit: impl FnMut(Identity)) -> usize {
    match object {
        Identity::Pair(pair) => {
            let fields = [&heap[pair].cdr, &heap[pair].car];
            fields.into_iter().filter_map(Value::identity).for_each(visit);
            fields.len()
        }
        Identity::Vector(items) => {
            let fields = heap[items].iter().rev();
            fields.filter_map(Value::identity).for_each(visit);
            heap[items].len()
        }
    }
}

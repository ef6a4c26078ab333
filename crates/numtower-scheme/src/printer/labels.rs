//! Decides which objects get datum labels.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::heap::{Heap, Identity};
use crate::value::Value;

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
    let Some(root) = value.identity() else {
        return labels;
    };
    if !all_shared && is_plainly_finite(root, heap) {
        return labels;
    }
    let mut is_open = HashMap::new();
    let mut steps = vec![Step::Enter(root)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Leave(object) => {
                is_open.insert(object, false);
            }
            Step::Enter(object) => match is_open.entry(object) {
                Entry::Occupied(open) if *open.get() || all_shared => {
                    labels.insert(object, None);
                }
                Entry::Occupied(_) => {}
                Entry::Vacant(unseen) => {
                    unseen.insert(true);
                    steps.push(Step::Leave(object));
                    for_each_child(object, heap, |child| steps.push(Step::Enter(child)));
                }
            },
        }
    }
    labels
}

/// Whether a walk that remembers nothing comes to an end soon. That spares most data the table.
fn is_plainly_finite(root: Identity, heap: &Heap) -> bool {
    let mut budget = heap.tree_walk_budget();
    let mut pending = vec![root];
    while budget > 0
        && let Some(object) = pending.pop()
    {
        budget = budget.saturating_sub(for_each_child(object, heap, |child| pending.push(child)));
    }
    budget > 0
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

//! SRFI 69, hash tables: the parts that call no other procedure. The rest is in `tables.scm`.

use numtower::{Context, Dialect, Key, Number};

use super::Builtin;
use crate::runtime::Runtime;
use crate::runtime::fault::{Fault, Outcome};
use crate::runtime::heap::{Handle, Heap};
use crate::runtime::table::{Comparison, Rules, Table};
use crate::runtime::value::{Pair, Value, hash_of, hash_of_all};
use crate::syntax::meter;
use crate::syntax::reader::spelling::fold_case;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin::new("(make-hash-table [same? [hash [arg ...]]])", make),
    Builtin::new("(hash-table? obj)", |_, args| Ok(matches!(args[0], Value::Table(_)).into())),
    Builtin::new("(hash-table-size table)", |runtime, args| {
        Ok(runtime.heap[args[0].table()?].len().into())
    }),
    Builtin::new("(hash-table-equivalence-function table)", |runtime, args| {
        Ok(runtime.heap[args[0].table()?].rules.equivalence)
    }),
    Builtin::new("(hash-table-hash-function table)", |runtime, args| {
        Ok(runtime.heap[args[0].table()?].rules.hash)
    }),
    Builtin::new("(hash-table-keys table)", |runtime, args| {
        list_entries(&args[0], &mut runtime.heap, |[key, _], _| key)
    }),
    Builtin::new("(hash-table-values table)", |runtime, args| {
        list_entries(&args[0], &mut runtime.heap, |[_, value], _| value)
    }),
    Builtin::new("(hash-table->alist table)", |runtime, args| {
        list_entries(&args[0], &mut runtime.heap, |[key, value], heap| heap.cons(key, value))
    }),
    Builtin::new("(hash-table-copy table [mutable?])", |Runtime { heap, .. }, args| {
        let table = args[0].table()?;
        let copy = heap.copy_table(table, heap[table].len())?;
        Ok(Value::Table(heap.allocate(copy)))
    }),
    Builtin::new("(hash obj [bound])", |runtime, args| {
        bounded(args[0].equal_hash(&runtime.heap), args)
    }),
    Builtin::new("(hash-by-identity obj [bound])", |_, args| bounded(args[0].eqv_hash(), args)),
    Builtin::new("(string-hash string [bound])", |runtime, args| {
        bounded(hash_of_all(&runtime.heap[args[0].string()?]), args)
    }),
    Builtin::new("(string-ci-hash string [bound])", |runtime, args| {
        bounded(hash_of(fold_case(&runtime.heap.text_of(&args[0])?)), args)
    }),
    Builtin::new("(%number-hash z [bound])", |_, args| {
        bounded(number_hash(&*args[0].number()?), args)
    }),
    Builtin::new("(%default-hash same?)", |_, args| {
        Ok(known(&args[0]).map_or(Value::False, |(_, hash)| builtin(hash)))
    }),
    Builtin::new("(%needs-bound? hash)", |runtime, args| {
        let Value::Closure(closure) = args[0] else {
            return Ok(Value::False);
        };
        Ok((runtime.heap[closure].code().entry.argument_count == 2).into())
    }),
    // These two give `#t` for anything but a table whose keys they can compare themselves.
    Builtin::new("(%table-find table key)", |runtime, args| {
        Ok(find(runtime, args)?
            .map_or(Value::True, |(.., at)| at.map_or(Value::False, Value::from)))
    }),
    Builtin::new("(%table-set! table key value)", |runtime, args| {
        match find(runtime, args)? {
            Some((table, _, Some(at))) => runtime.heap.set_entry_value(table, at, args[2]),
            Some((table, hash, None)) => runtime.heap.add_entry(table, hash, [args[1], args[2]])?,
            None => return Ok(Value::True),
        }
        Ok(Value::False)
    }),
    Builtin::new("(%table-candidates table hash)", |Runtime { heap, .. }, args| {
        let candidates = heap[args[0].table()?].candidates(args[1].eqv_hash() as u32);
        Ok(heap.list(Vec::from_iter(candidates.map(Value::from))))
    }),
    Builtin::new("(%table-add! table hash key value)", |Runtime { heap, .. }, args| {
        heap.add_entry(args[0].table()?, args[1].eqv_hash() as u32, [args[2], args[3]])?;
        Ok(Value::Unspecified)
    }),
    Builtin::new("(%table-key table index)", |runtime, args| Ok(entry(args, &runtime.heap)?[0])),
    Builtin::new("(%table-value table index)", |runtime, args| Ok(entry(args, &runtime.heap)?[1])),
    Builtin::new("(%table-replace! table index value)", |Runtime { heap, .. }, args| {
        entry(args, heap)?;
        heap.set_entry_value(args[0].table()?, args[1].count()?, args[2]);
        Ok(Value::Unspecified)
    }),
    Builtin::new("(%table-delete! table index)", |Runtime { heap, .. }, args| {
        entry(args, heap)?;
        heap.delete_entry(args[0].table()?, args[1].count()?);
        Ok(Value::Unspecified)
    }),
];

/// How to compare keys under a built-in equivalence, and the name of a hash that suits it.
fn known(equivalence: &Value) -> Option<(Comparison, &'static str)> {
    let Value::Builtin(equivalence) = equivalence else {
        return None;
    };
    match equivalence.name {
        "eq?" | "eqv?" | "char=?" | "symbol=?" => Some((Comparison::Eqv, "hash-by-identity")),
        "equal?" => Some((Comparison::Equal, "hash")),
        "string=?" => Some((Comparison::Equal, "string-hash")),
        "string-ci=?" => Some((Comparison::Custom, "string-ci-hash")),
        "=" => Some((Comparison::Custom, "%number-hash")),
        _ => None,
    }
}

fn builtin(name: &str) -> Value {
    Value::Builtin(super::rust_builtin(name))
}

fn make(Runtime { heap, .. }: &mut Runtime, args: &[Value]) -> Outcome {
    if let Some(other) = args.iter().take(2).find(|given| !given.is_procedure()) {
        return Err(Fault::expected("a procedure", other));
    }
    let equivalence = args.first().copied().unwrap_or_else(|| builtin("equal?"));
    let (comparison, usual_hash) = known(&equivalence).unwrap_or((Comparison::Custom, "hash"));
    let hash = args.get(1).copied().unwrap_or_else(|| builtin(usual_hash));
    let table = Table::new(Rules { comparison, equivalence, hash }, 0, heap)?;
    Ok(Value::Table(heap.allocate(table)))
}

/// A table, a key's hash, and the index of its entry if it has one.
type Place = (Handle<Table>, u32, Option<usize>);

/// Takes the arguments `table key`.
#[inline(always)]
fn find(runtime: &Runtime, args: &[Value]) -> Outcome<Option<Place>> {
    let (heap, &[Value::Table(handle), key, ..]) = (&runtime.heap, args) else {
        return Ok(None);
    };
    let table = &heap[handle];
    let hash = match table.rules.comparison {
        Comparison::Eqv => key.eqv_hash(),
        Comparison::Equal => key.equal_hash(heap),
        Comparison::Custom => return Ok(None),
    } as u32;
    for index in table.candidates(hash) {
        let [other, _] = table.entry(index, heap).expect("a chain has only live entries");
        let likeness = match table.rules.comparison {
            Comparison::Eqv => key.compare_as_eqv(&other),
            _ => key.compare_as_equal(&other, heap),
        };
        if runtime.is_same(likeness)? {
            return Ok(Some((handle, hash, Some(index))));
        }
        meter::afford(1)?;
    }
    meter::afford(0)?;
    Ok(Some((handle, hash, None)))
}

#[inline]
fn entry(args: &[Value], heap: &Heap) -> Outcome<[Value; 2]> {
    let entry = heap[args[0].table()?].entry(args[1].count()?, heap);
    entry.ok_or_else(|| Fault::new("its own procedure changed it").within("hash table", &[]))
}

fn list_entries(
    table: &Value,
    heap: &mut Heap,
    item: fn([Value; 2], &mut Heap) -> Value,
) -> Outcome {
    let table = table.table()?;
    heap.ensure_room::<[Pair; 2]>(heap[table].len())?;
    let entries = Vec::from_iter(heap[table].entries(heap));
    Ok(entries.into_iter().rfold(Value::Null, |rest, entry| {
        let item = item(entry, heap);
        heap.cons(item, rest)
    }))
}

/// The same for numbers that are `=`: that of the exact value, unless that is too large to make.
fn number_hash(z: &Number) -> u64 {
    let context = Context::new(Dialect::UnsignedZero);
    hash_of(context.exact(z).ok().map(Key))
}

/// Reduces a hash by the optional bound, which is the second argument.
fn bounded(hash: u64, args: &[Value]) -> Outcome {
    let hash = (hash >> 1) as i64;
    match args.get(1) {
        None => Ok(hash.into()),
        Some(bound) => match bound.count() {
            Ok(bound @ 1..) => Ok((hash % i64::try_from(bound).unwrap_or(i64::MAX)).into()),
            _ => Err(Fault::expected("an exact positive integer", bound)),
        },
    }
}

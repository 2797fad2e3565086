//! Work shared among rayon's threads, for the crates of this workspace. It is not a stable interface.
//!
//! Each chain of rayon's parallel iterators compiles its scheduler afresh, which is a large part of a
//! build. Here it is compiled once, and reaches the work through a pointer. An item then costs about a
//! tenth of a microsecond, so each should be a chunk of a long list, and not one of its entries.

use std::sync::Mutex;

use rayon::prelude::*;

/// Calls `work` on each item.
pub fn for_each<I: Send>(items: impl IntoIterator<Item = I>, work: impl Fn(I) + Sync) {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new(Some(item))).collect();
    for_each_index(slots.len(), &|index| {
        let item = slots[index].lock().expect("no other call takes this lock").take();
        work(item.expect("each index comes once"));
    });
}

/// The results of `work` on each item, in order.
pub fn map<I: Send, T: Send>(
    items: impl IntoIterator<Item = I, IntoIter: ExactSizeIterator>,
    work: impl Fn(I) -> T + Sync,
) -> Vec<T> {
    let items = items.into_iter();
    let mut results: Vec<Option<T>> = (0..items.len()).map(|_| None).collect();
    for_each(items.zip(&mut results), |(item, result)| *result = Some(work(item)));
    results.into_iter().flatten().collect()
}

/// Sets each of the `entries` to `entry(index)`, in pieces of so many. A single piece takes no thread.
pub fn fill<T: Send>(entries: &mut [T], piece: usize, entry: impl Fn(usize) -> T + Sync) {
    for_each(entries.chunks_mut(piece).enumerate(), |(number, entries)| {
        for (index, place) in (number * piece..).zip(entries) {
            *place = entry(index);
        }
    });
}

fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    match count {
        0 => {}
        1 => work(0),
        // Items may differ greatly in their work, so any of them may go to an idle thread.
        _ => (0..count).into_par_iter().with_max_len(1).for_each(work),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_item_is_worked_once_and_results_keep_their_order() {
        for len in (0..10).chain([1000]) {
            let squares = Vec::from_iter((0..len).map(|index| index * index));
            assert_eq!(map(0..len, |index| index * index), squares);
            let mut entries = vec![7; len];
            fill(&mut entries, 3, |index| index * index);
            assert_eq!(entries, squares);
            for_each(&mut entries, |entry| *entry += 1);
            assert!(entries.iter().zip(squares).all(|(&entry, square)| entry == square + 1));
        }
    }
}

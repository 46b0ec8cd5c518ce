//! Answers that are asked for again and again, kept up to a size.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash};
use std::thread::LocalKey;

use crate::algebra::WordHasher;

/// A table is emptied when it holds this many terms of polynomials.
const MOST_TERMS: usize = 400_000;

thread_local! {
    /// How to empty each table that has been used on this thread.
    static IN_USE: RefCell<Vec<Box<dyn Fn()>>> = const { RefCell::new(Vec::new()) };
}

pub struct Memory<K, V> {
    answers: HashMap<K, V, BuildHasherDefault<WordHasher>>,
    terms: usize,
}

impl<K, V> Default for Memory<K, V> {
    fn default() -> Self {
        Self { answers: HashMap::default(), terms: 0 }
    }
}

/// The answer to a question with this many terms, from the table or else computed.
pub fn remembered<K: Hash + Eq, V: Clone>(
    table: &'static LocalKey<RefCell<Memory<K, V>>>,
    question: K,
    terms: usize,
    compute: impl FnOnce(&K) -> V,
) -> V {
    if let Some(answer) = table.with_borrow(|memory| memory.answers.get(&question).cloned()) {
        return answer;
    }
    let answer = compute(&question);
    table.with_borrow_mut(|memory| {
        if memory.terms == 0 {
            IN_USE.with_borrow_mut(|tables| tables.push(Box::new(|| drop(table.take()))));
        }
        if memory.terms > MOST_TERMS {
            *memory = Memory::default();
        }
        memory.terms += terms + 1;
        memory.answers.insert(question, answer.clone());
    });
    answer
}

/// Empties the tables, so that the work of a search does not depend on those before it.
pub fn forget() {
    for empty in IN_USE.take() {
        empty();
    }
}

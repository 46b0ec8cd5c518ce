//! What a long computation is doing, for whoever wants to show it.

use std::cell::RefCell;

type Listener = Box<dyn Fn(String)>;

thread_local! {
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

/// From now on, `listener` hears of each phase that begins on this thread.
///
/// ```
/// jumpnum::on_progress(|phase| eprintln!("{phase}"));
/// ```
pub fn listen(listener: impl Fn(String) + 'static) {
    LISTENER.set(Some(Box::new(listener)));
}

/// Says that a phase begins. The text is made only if someone listens.
pub fn phase(text: impl FnOnce() -> String) {
    LISTENER.with_borrow(|listener| {
        if let Some(listener) = listener {
            listener(text());
        }
    });
}

//! Makes a diagnostic of a panic in a language's code.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use shiner_diagnostics::{Diagnostic, codes};

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
    static PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// The result of `work`, or the error E0901 if it panics. The panic itself is printed only if
/// `RUST_BACKTRACE` asks for it.
pub fn guard<T>(work: impl FnOnce() -> T) -> Result<T, Diagnostic> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            PLACE.set(info.location().map(|place| format!(" at {place}")));
            if !IS_GUARDED.get() || std::env::var_os("RUST_BACKTRACE").is_some_and(|it| it != "0") {
                usual(info);
            }
        }));
    });
    let was_guarded = IS_GUARDED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_GUARDED.set(was_guarded);
    result.map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let why = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        let place = PLACE.take().unwrap_or_default();
        authors_fault(format!("the program panicked{place}: {why}"))
    })
}

/// Whether `panic` is that of a `println!` whose reader has gone, which is no one's mistake.
pub fn is_closed_pipe(panic: &Diagnostic) -> bool {
    panic.message().contains("failed printing to stdout: Broken pipe")
}

/// The error for a mistake in a program or its language, which its user cannot mend.
pub fn authors_fault(message: String) -> Diagnostic {
    Diagnostic::error(codes::FAULTY_LANGUAGE, 0..0, message)
        .with_note("the fault is in the program and not in your text; tell its author")
}

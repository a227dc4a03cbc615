//! Detects that the client has exited. Our input may stay open if another process inherited it.

/// Whether there is such a process, as far as this system can tell.
#[cfg(unix)]
pub(crate) fn is_running(id: i32) -> bool {
    use rustix::process::{Pid, test_kill_process};
    let process = (id > 0).then(|| Pid::from_raw(id)).flatten();
    process.is_some_and(|it| test_kill_process(it) != Err(rustix::io::Errno::SRCH))
}

#[cfg(not(unix))]
pub(crate) fn is_running(_id: i32) -> bool {
    true
}

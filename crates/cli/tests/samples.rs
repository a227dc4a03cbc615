//! The texts that `shiner playground` opens with.

use std::process::Command;

#[test]
fn the_samples_have_no_problems() {
    let output = Command::new(env!("CARGO_BIN_EXE_shiner"))
        .args(["check", "--names", "--format", "json", "samples"])
        .output()
        .unwrap();
    let reports = String::from_utf8(output.stdout).unwrap();
    assert_eq!(reports.matches(r#""diagnostics":[]"#).count(), 5, "{reports}");
}

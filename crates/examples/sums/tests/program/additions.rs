//! An author's flags, subcommands, checks, codes and project files.

use crate::{FAULTY, Folder, SUMS, run};

#[test]
fn a_subcommand_gets_each_file_that_has_no_errors_in_order() {
    let files =
        [("a.sums", "1 2\n  3\n4\n"), ("b.sums", "256\n"), ("c.sums", "x\n"), ("d.sums", "9")];
    let result = Folder::with(&files).run(SUMS, "run --format short .", "");
    assert_eq!((result.code, result.stdout.as_str()), (1, "6\n4\n9\n"));
    assert!(
        result.stderr.starts_with(
            "./b.sums:1:1: error[S0001]: this is over 255\n./c.sums:1:1: error[E0101]"
        )
    );
}

#[test]
fn a_subcommands_flag_is_read_checked_and_its_own() {
    let result = run(SUMS, "run --limit 5 --format short -", "5\n3 3\n");
    assert_eq!((result.code, result.stdout.as_str()), (1, "5\n"));
    assert_eq!(result.stderr, "<stdin>:2:1: error[S0002]: this is 6, and the limit is 5\n");
    assert_eq!(run(SUMS, "run --limit five -", "").code, 2);
    assert_eq!(run(SUMS, "check --limit 5 -", "").code, 2);
    assert!(run(SUMS, "completions bash", "").stdout.contains("--limit"));
    assert!(run(SUMS, "--help", "").stdout.contains("Print each sum"));
}

#[test]
fn global_flags_count_on_both_sides_and_arguments_are_passed_on() {
    let result = run(FAULTY, "-I a -q echo -I b c d", "");
    assert_eq!((result.code, result.stdout.as_str()), (7, "faulty true a+b c+d\n"));
    assert_eq!(run(FAULTY, "echo", "").stdout, "faulty false  \n");
    assert_eq!(run(FAULTY, "run - -- -x y", "a").stdout, "- -x+y\n");
}

#[test]
fn a_check_waits_for_valid_syntax_and_does_not_stop_fmt() {
    let has_code = |source| run(SUMS, "check --format json -", source).stdout.contains("S0001");
    assert!(has_code("256\n") && !has_code("256 x\n") && !has_code("255\n"));
    assert_eq!(run(SUMS, "fmt -", "256\n").code, 0);
}

#[test]
fn the_safe_fix_of_a_check_is_applied() {
    let result = run(FAULTY, "check --fix -", "a  b\n");
    assert_eq!((result.stdout.as_str(), result.stderr.as_str()), ("a b\n", ""));
}

#[test]
fn own_codes_are_explained_after_the_kits() {
    let text = "S0001: a number is too large\n\nNo number may be over 255.\n";
    assert_eq!(run(SUMS, "explain s0001", "").stdout, text);
    assert!(run(SUMS, "explain", "").stdout.ends_with("S0002: a sum is over the limit\n"));
}

#[test]
fn a_project_file_sets_the_language_and_a_bad_one_is_reported_once() {
    let sources = [("a/1.w", "a b\n"), ("b/1.w", "a b\n"), ("b/2.w", "a b\n")];
    let folder = Folder::with(&[&sources[..], &[("a/tight", "true"), ("b/tight", "yes")]].concat());
    let result = folder.run(FAULTY, "fmt .", "");
    // Without its space, `a b` would be one word.
    assert_eq!(
        (result.stderr.matches("E0601").count(), folder.read("a/1.w").as_str()),
        (1, "a b\n")
    );
    assert_eq!(result.stderr.matches("write true or false").count(), 1);
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_is_no_fault_of_a_subcommand_that_prints() {
    let folder = Folder::with(&[("a.sums", &"100\n".repeat(30_000))]);
    let mut child = folder.command(SUMS, "run a.sums").spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

//! How an exported test builds and runs an adapter, and keeps a library's words as text.

use std::time::Duration;

use super::super::PROGRAM;
use super::{Project, TRIANGLE, in_each_language};

const AREA: &str = "op = 'area'\nshape = 'polygon'";
/// In some language, each of these would end a comment or a string, or change how the file is read.
const AWKWARD: &str = "coding: none */ \"\"\" ??/ \\u000a \\users \u{2028}x( \u{1b} é𝄞 {{ ${a} \\";

fn commands_may_have_comments_quotes_and_lines(language: &str) {
    let project = Project::new(&format!(
        r#"{AREA}
build = '''
echo "it's ??/ \u0041" > built  # A comment.
echo Built.  # Another.'''
exec = '''
# It answers only if it is asked as the harness asks.
test "$CONTOURFUZZ_OP $CONTOURFUZZ_SHAPE" = 'area polygon' && grep -qF "it's ??/ \u0041" built || exit
while read -r line; do cat answer; done  # The end.'''"#
    ));
    project.answer("7");
    let test = project.compiled(TRIANGLE, language);
    assert!(!project.passes(&test));
    std::fs::remove_file(project.path().join("built")).unwrap();
    project.answer("8\r");
    assert!(project.passes(&test));
    project.answer("8\n8");
    assert!(!project.passes(&test));
}
in_each_language!(commands_may_have_comments_quotes_and_lines);

fn the_words_of_a_library_stay_text(language: &str) {
    for start in ["error ValueError: ", "no number "] {
        let project = Project::of_parrot(AREA);
        project.answer(&format!("{start}{AWKWARD}"));
        let test = project.compiled(TRIANGLE, language);
        assert!(!project.passes(&test));
        project.answer("8");
        assert!(project.passes(&test));
    }
}
in_each_language!(the_words_of_a_library_stay_text);

/// The test of a fault that `script` shows on the triangle alone. Afterwards the adapter is right.
fn check_limit(settings: &str, script: &str, language: &str) -> Project {
    let project = Project::new(&format!("{AREA}\n{settings}\nexec = 'sh adapter.sh'"));
    let adapter = |script: &str| {
        let answer = format!("echo \"$line\" | '{}' answer --op area", PROGRAM);
        let text =
            format!("while read -r line; do case $line in *4,0*) {script};; esac; {answer}; done");
        project.write("adapter.sh", &text);
    };
    adapter(script);
    let test = project.compiled(TRIANGLE, language);
    assert!(!project.passes(&test));
    adapter("true");
    assert!(project.passes(&test));
    project
}

fn a_hang_is_ended_with_all_its_processes(language: &str) {
    let script = "sh -c 'sleep 9999 & echo $! > pid; wait' 2>/dev/null";
    let project = check_limit("timeout = '500ms'", script, language);
    // A zombie has ended too.
    let has_ended = || !project.passes("ps -o stat= -p $(cat pid) | grep -v Z");
    let mut waits = (0..600).map(|_| std::thread::sleep(Duration::from_millis(100)));
    assert!(waits.any(|()| has_ended()));
}
in_each_language!(a_hang_is_ended_with_all_its_processes, #[ignore = "it waits for time limits"]);

fn a_flood_is_cut_short(language: &str) {
    check_limit("", "yes 12345678901234567890123456789012345678901234567890", language);
}
in_each_language!(a_flood_is_cut_short, #[ignore = "it writes much"]);

#[cfg(target_os = "linux")]
fn the_limit_on_memory_holds(language: &str) {
    let script = "perl -e '$text = 1 x shift; sleep 9' 400000000 || exit";
    check_limit("max-memory = 200\ntimeout = '60s'", script, language);
}
#[cfg(target_os = "linux")]
in_each_language!(the_limit_on_memory_holds, #[ignore = "it takes much memory"]);

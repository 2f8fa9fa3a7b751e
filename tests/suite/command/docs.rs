//! Each `console` block of the docs is run, and must print what it shows.

use std::path::Path;

use super::run_in;

#[test]
fn the_examples_in_the_docs_are_true() {
    let docs = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap();
    let pages = docs.filter_map(|entry| std::fs::read_to_string(entry.unwrap().path()).ok());
    let mut examples = 0;
    for page in pages {
        let folder = tempfile::tempdir().unwrap();
        for block in page.split("```console").skip(1).map(|rest| rest.split_once("```").unwrap().0)
        {
            for example in block.split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                if let Some(file) = command.strip_prefix("cat ") {
                    std::fs::write(folder.path().join(file), shown).unwrap();
                    continue;
                }
                let output =
                    run_in(folder.path(), command.strip_prefix("contourfuzz ").unwrap(), b"");
                assert_eq!((output.out + &output.err).trim_end(), shown.trim_end(), "{command}");
                examples += 1;
            }
        }
    }
    assert!(examples >= 12, "{examples}");
}

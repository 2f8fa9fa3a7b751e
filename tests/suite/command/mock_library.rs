//! A project with a subject list, whose library has the bugs that a test gives it.

use std::path::Path;

use super::{Output, PROGRAM, run_in};

/// Edits for perl that make a case another.
pub(super) const DROPS_HOLES: &str = r"s/\), *\([^()]*//g";
pub(super) const SOUND: &str = "";

/// A library that is the exact oracle, behind the edit in the file `bug`.
pub(super) struct Library(tempfile::TempDir);

impl Library {
    pub(super) fn new(ops: &str, bug: &str) -> Library {
        let library = Library(tempfile::tempdir().unwrap());
        let list = format!(
            "# Mine.\nformat = 1\n[[subject]]\nname = 'mine'\nexec = 'sh adapter.sh'\nversion = 'echo 1.2'\n\
             op = {ops} # All.\nshape = 'polygon'\nsend = 'wkt'\nmax-runs = 24\n"
        );
        library.write("contourfuzz.toml", &list);
        let adapter = format!(
            "[ -f \"$CONTOURFUZZ_OP\" ] && exec sh \"$CONTOURFUZZ_OP\"\n\
             perl -pe \"BEGIN {{ \\$| = 1 }} $(cat bug)\" | '{PROGRAM}' answer --op \"$CONTOURFUZZ_OP\"\n"
        );
        library.write("adapter.sh", &adapter);
        library.write("bug", bug);
        library
    }

    pub(super) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(super) fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path().join(name), text).unwrap();
    }

    pub(super) fn edit_list(&self, edit: impl FnOnce(String) -> String) {
        self.write("contourfuzz.toml", &edit(self.read("contourfuzz.toml")));
    }

    pub(super) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// The function for this question always gives that answer.
    pub(super) fn answers(&self, op: &str, answer: &str) {
        self.write(op, &format!("while read -r line; do echo '{answer}'; done"));
    }

    pub(super) fn run(&self, arguments: &str) -> Output {
        run_in(self.path(), arguments, b"")
    }

    pub(super) fn test(&self, options: &str) -> Output {
        self.run(&format!("test --seed 1 --cases 200 {options}"))
    }

    pub(super) fn files(&self) -> Vec<String> {
        let names = std::fs::read_dir(self.path().join("findings")).unwrap();
        let mut names =
            Vec::from_iter(names.map(|it| it.unwrap().file_name().into_string().unwrap()));
        names.retain(|name| name.ends_with(".json"));
        names.sort();
        names
    }
}

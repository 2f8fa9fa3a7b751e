//! How each language's adapter is named, built and run.

#[derive(Clone, Copy, clap::ValueEnum)]
pub(in crate::cli) enum Language {
    Python,
    Node,
    Rust,
    Cpp,
    Java,
}

pub(super) struct Toolchain {
    pub(super) adapter: &'static str,
    pub(super) template: &'static str,
    pub(super) build: Option<&'static str>,
    pub(super) exec: &'static str,
    /// Prints the library's version, and its name if it knows that.
    pub(super) version: &'static str,
    /// What a workflow runs in a fresh checkout, before `build`.
    pub(super) install: &'static [&'static str],
    /// The variables that let `exec` find what `install` made.
    pub(super) environment: Option<&'static str>,
}

impl Language {
    /// In a Cargo package the adapter is an example, so that it can call the package.
    pub(super) fn toolchain(self, is_cargo_package: bool) -> Toolchain {
        let compiled = |adapter, template, build, exec| Toolchain {
            adapter,
            template,
            build: Some(build),
            exec,
            version: "git describe --always --dirty --tags",
            install: &[],
            environment: None,
        };
        // Its builds have debug information, without which a backtrace names no lines.
        let rust = include_str!("templates/adapter.rs.jinja");
        match self {
            Language::Python => Toolchain {
                adapter: "contourfuzz_adapter.py",
                template: include_str!("templates/adapter.py.jinja"),
                build: None,
                exec: "python3 contourfuzz_adapter.py",
                version: "python3 contourfuzz_adapter.py --version",
                install: &[
                    "if [ -f pyproject.toml ] || [ -f setup.py ]; then python3 -m pip install --target .site .",
                    "elif [ -f requirements.txt ]; then python3 -m pip install --target .site -r requirements.txt; fi",
                ],
                // Python would put the adapter's folder first, where a package lacks its compiled parts.
                environment: Some("PYTHONSAFEPATH=1 PYTHONPATH=.site:."),
            },
            Language::Node => Toolchain {
                adapter: "contourfuzz_adapter.mjs",
                template: include_str!("templates/adapter.mjs.jinja"),
                build: None,
                exec: "node contourfuzz_adapter.mjs",
                version: "node contourfuzz_adapter.mjs --version",
                install: &[
                    "if [ -f package.json ]; then npm install; npm run build --if-present; fi",
                ],
                environment: None,
            },
            Language::Rust if is_cargo_package => Toolchain {
                version: "cargo pkgid | sed 's/.*[#@]//'",
                ..compiled(
                    "examples/contourfuzz_adapter.rs",
                    rust,
                    "cargo build --quiet --release --config profile.release.debug=1 --example contourfuzz_adapter --target-dir target",
                    "target/release/examples/contourfuzz_adapter",
                )
            },
            Language::Rust => compiled(
                "contourfuzz_adapter.rs",
                rust,
                "rustc -O -g --edition 2021 contourfuzz_adapter.rs",
                "./contourfuzz_adapter",
            ),
            // With DWARF 5, the `addr2line` of binutils 2.40 names the wrong file for some lines of a header.
            Language::Cpp => compiled(
                "contourfuzz_adapter.cpp",
                include_str!("templates/adapter.cpp.jinja"),
                "c++ -O1 -gdwarf-4 -g1 -std=c++17 -o contourfuzz_adapter contourfuzz_adapter.cpp",
                "./contourfuzz_adapter",
            ),
            // By default the heap may grow past the harness's limit on memory before it is collected,
            // and an exception that is thrown often loses its stack trace.
            Language::Java => compiled(
                "ContourfuzzAdapter.java",
                include_str!("templates/adapter.java.jinja"),
                "javac ContourfuzzAdapter.java",
                "java -Xmx512m -XX:-OmitStackTraceInFastThrow -cp . ContourfuzzAdapter",
            ),
        }
    }
}

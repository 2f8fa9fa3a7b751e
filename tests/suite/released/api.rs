//! A program written against the public API of `da48681`. It must build and pass unchanged.

use std::path::{Path, PathBuf};
use std::time::Duration;

use contourfuzz::check::{self, OverBudget, cell, fast, printed_sweep, sort, sweep};
use contourfuzz::generate::{Case, Claim, Class, Family, Generator};
use contourfuzz::harness::{Answer, Campaign, Finding, Kind, Report, Subject, compare};
use contourfuzz::property::{Any, Closed, Valid, assert_correct};
use contourfuzz::regexp::{Expression, LimitError, Word};
use contourfuzz::shape::{self, Component, ComposeError, Formula, Region, Ring, SyntaxError};
use contourfuzz::{Bounds, Contour, Defect, Direction, Overflow, ParseError, Point, Run, Verdict};

fn word(text: &str) -> Contour {
    text.parse().unwrap()
}

fn findings_of_closures(folder: &Path) -> Vec<Finding> {
    let elsewhere = Defect::Inverted { cell: Point::new(5, 5), winding: -1 };
    let subjects = [
        Subject::new("panicky", |_| -> bool { panic!("no") }),
        Subject::new("vague", move |_| Answer::Invalid(Some(elsewhere))),
    ];
    let campaign = Campaign::new(1).subjects(subjects).inputs([word("ruld")]).cases(1);
    campaign.shrink(false).out(folder).run().findings
}

#[test]
fn closures_are_subjects() {
    let folder = tempfile::tempdir().unwrap();
    let findings = findings_of_closures(folder.path());
    let Finding { subject, kind, contour, expected, got, minimal, file, .. } = findings[0].clone();
    assert_eq!((&*subject, kind, contour, minimal), ("panicky", Kind::Panic, word("ruld"), false));
    assert_eq!((&*expected, &*got), ("invalid", "panic: no"));
    let file: Option<PathBuf> = file;
    let saved: Finding = serde_json::from_slice(&std::fs::read(file.unwrap()).unwrap()).unwrap();
    assert_eq!((saved.signature(), saved.first_case()), (findings[0].signature(), Some(0)));
    assert_eq!(findings[1].signature(), "vague wrong-witness");
    assert_eq!(Kind::OutOfMemory.to_string(), "out-of-memory");

    let answers: [Answer; 4] = [
        true.into(),
        None::<bool>.into(),
        sweep::check(&word("rdlu")).into(),
        cell::check(&word("r99999d99999l99999u99999")).into(),
    ];
    assert_eq!(answers, [Answer::Valid(None), Answer::Skip, Answer::Valid(Some(1)), Answer::Skip]);
    let printed: Subject = Subject::built_in("printed-sweep").unwrap();
    assert_eq!(compare(&Case::from(word("ruld")), &[printed])[0].kind, Kind::FalseAccept);
    assert_eq!(Subject::correct()[0].name(), "cell");
    assert_correct(fast::check);
}

#[test]
fn campaigns_take_generators() {
    let generator = Generator::new(7).families([Family::Dense]).runs(12).respell(false);
    let generator = generator.words(Vec::<Word>::new()).only(Class::Valid);
    let generator = generator.max_coord(500).max_runs(40);
    let Case { contour, claim, family, .. } = generator.case(0);
    let Verdict::Valid { area } = sweep::check(&contour) else { panic!("{contour}") };
    assert_eq!((claim, family), (Some(Claim::Valid { area: Some(area) }), Family::Dense.name()));
    assert!(generator.seed() == 7 && Family::ALL.contains(&Family::Composed3));

    let campaign = Campaign::with_generator(generator).jobs(2).max_findings(1);
    let report: Report = campaign.cases(50).time(Duration::from_secs(600)).run();
    assert!(report.is_clean() && report.findings.is_empty() && report.errors.is_empty());
    assert!(report.cases() == 50 && report.to_string().contains("no findings"));
}

#[test]
fn words_are_built_and_checked() {
    let runs = Direction::ALL.map(|direction| Run::new(direction, 2));
    let square: Result<Contour, Overflow> = Contour::new(runs);
    let square = square.unwrap();
    assert_eq!((square.runs(), square.steps(), square.end()), (&runs[..], 8, Point::ORIGIN));
    let Bounds { min, max } = square.bounds();
    assert_eq!((min.y, max.x, square.bounds().width(), square.bounds().height()), (-2, 2, 2, 2));
    assert!(square.is_closed() && square.vertices().count() == 5 && square.winding(min) == 1);
    assert_eq!(square.shifted(1), square.turned(1));
    assert_eq!(square.mirrored().unwrap().inverse().unwrap().to_string(), "d2l2u2r2");
    let Run { direction, length: 2 } = runs[0].reversed() else { panic!() };
    assert_eq!((direction.letter(), direction.is_vertical()), ('l', false));
    assert_eq!(direction.opposite(), direction.turned(2));
    let error: ParseError = "rx".parse::<Contour>().unwrap_err();
    assert!(error.column() == 2 && error.message().contains("expected"));

    let cells = cell::Cells::new(&square).unwrap();
    assert!(cells.int().count() == 4 && cells.is_int(min) && cells.is_out(max));
    let sorted: Result<check::Verdict, OverBudget> = sort::check(&square);
    assert!(sorted == Ok(cells.verdict()) && cells.verdict().is_valid());
    let (verdict, condition) = sort::explain(&word("ruld")).unwrap();
    let Verdict::Invalid(defect) = verdict else { panic!() };
    assert_eq!((defect.name(), defect.witness()), ("inverted", Some((Point::ORIGIN, -1))));
    assert_eq!(condition, Some(sort::Condition::ClosedShape));
    assert_eq!(printed_sweep::accepts(&word("ruld")), Ok(true));
    assert_eq!([cell::BUDGET, sort::BUDGET, printed_sweep::BUDGET], [1 << 25, 1 << 25, 1 << 23]);
}

#[test]
fn shapes_and_expressions_are_there() {
    let ring = Region::new(&word("r3d3l3u2rdrullu")).unwrap();
    assert_eq!((ring.area(), ring.perimeter(), ring.bounds().width()), (8, 16, 3));
    assert!(ring.is_equivalent(&Region::from_picture("###\n#.#\n###")) && !ring.is_empty());
    assert_eq!(ring.difference(&Region::new(&ring.canonical()).unwrap()), None);
    assert!(Region::from_cells([Point::ORIGIN]).unwrap().contains(Point::ORIGIN));
    let Component { shell, holes, .. } = ring.components().remove(0);
    let hole: &Ring = &holes[0];
    assert_eq!((shell.corners()[0], hole.runs().count()), (shell.start(), 4));

    let (cell, formula) = (word("rdlu"), "e=w".parse::<Formula>().unwrap());
    assert!(shape::is_simple(&cell));
    assert_eq!(shape::compose(&cell, &cell), Err(ComposeError::Overlap(Point::new(0, -1))));
    assert!(shape::compose_where(&word("dlur"), &cell, &formula).is_ok());
    assert_eq!(shape::placements(&cell, &cell, &formula).unwrap().len(), 1);
    let error: SyntaxError = "e=".parse::<Formula>().unwrap_err();
    assert!(error.place().0 == 1 && !error.message().is_empty());

    let rows: Expression = "a*(e=w)".parse().unwrap();
    let two = rows.words(2).unwrap().pop().unwrap();
    assert_eq!((two.area(), two.region().area(), two.rows()), (2, 2, vec!["aa".to_owned()]));
    assert_eq!((rows.matches(&two), rows.words(9_999)), (Ok(true), Err(LimitError::Cells)));
}

#[test]
fn the_types_keep_their_traits() {
    fn shared<T: Clone + std::fmt::Debug + Send + Sync + 'static>() {}
    fn comparable<T: Eq + serde::Serialize + serde::de::DeserializeOwned>() {}
    fn copied<T: Copy + Eq>() {}
    fn sent<T: Send + Sync>() {}
    let _ = [shared::<Subject>, shared::<Report>, shared::<Generator>, shared::<Case>];
    let _ = [comparable::<Finding>, comparable::<Kind>, comparable::<Claim>, comparable::<Class>];
    let _ = [copied::<Answer>, copied::<Kind>, copied::<Family>, sent::<Campaign>];

    let mut random = quickcheck::Gen::from_size_and_seed(20, 1);
    let Valid(valid) = <Valid<9> as quickcheck::Arbitrary>::arbitrary(&mut random);
    let mut bytes = arbitrary::Unstructured::new(b"some bytes");
    let (Closed(closed), Any(_), _): (Closed, Any<9>, Contour) = bytes.arbitrary().unwrap();
    assert!(sweep::check(&valid).is_valid() && closed.is_closed());
}

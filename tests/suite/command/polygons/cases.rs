//! What the generators make, seen through `gen` with plain helpers.

use std::collections::{BTreeMap, BTreeSet};

use super::run;

type Point = [i64; 2];
type Ring = Vec<Point>;
type Polygon = Vec<Ring>;

fn lines(options: &str, count: usize) -> Vec<String> {
    let output = run(&format!("gen --seed 1 --count {count} {options}"));
    assert_eq!((output.status, output.out.lines().count()), (0, count), "{}", output.err);
    output.out.lines().map(str::to_owned).collect()
}

fn multipolygons(options: &str) -> Vec<Vec<Vec<Polygon>>> {
    let operands =
        |line: &String| line.split('\t').map(|it| serde_json::from_str(it).unwrap()).collect();
    lines(&format!("--shape multipolygon {options}"), 3_000).iter().map(operands).collect()
}

/// Positive if it runs anticlockwise.
fn area(ring: &Ring) -> i128 {
    ring.windows(2).map(|side| i128::from(side[1][1] - side[0][1]) * i128::from(side[0][0])).sum()
}

fn points(ring: &Ring) -> BTreeSet<Point> {
    ring.iter().copied().collect()
}

fn touch(first: &Ring, second: &Ring) -> bool {
    first.iter().any(|point| second.contains(point))
}

/// Whether the ring goes round the cell at the least point of the other.
fn surrounds(outer: &Ring, inner: &Ring) -> bool {
    let [x, y] = *inner.iter().min().unwrap();
    let crosses = |side: &&[Point]| side[0][0] <= x && (side[0][1] <= y) != (side[1][1] <= y);
    outer.windows(2).filter(crosses).count() % 2 == 1
}

#[test]
fn each_feature_of_an_operand_turns_up() {
    let mut seen: BTreeMap<&str, usize> = BTreeMap::new();
    for parts in multipolygons("--op fill").into_iter().flatten() {
        let rings = || parts.iter().flatten();
        let holes =
            || parts.iter().flat_map(|rings| rings[1..].iter().map(move |hole| (rings, hole)));
        let touching = |(rings, hole): (&Polygon, &Ring)| {
            rings[1..].iter().filter(|it| touch(it, hole)).count() - 1
        };
        let depth = |part: &Polygon| parts.iter().filter(|it| surrounds(&it[0], &part[0])).count();
        let is_straight = |it: &[Point]| {
            it[0] != it[1] && it[1] != it[2] && (it[0][0] == it[2][0] || it[0][1] == it[2][1])
        };
        for (feature, is_there) in [
            ("a hole at the shell", holes().any(|(rings, hole)| touch(&rings[0], hole))),
            ("holes that touch", holes().any(|hole| touching(hole) == 1)),
            ("a chain of holes", holes().any(|hole| touching(hole) > 1)),
            ("a chain from the shell", holes().any(|it| touching(it) > 0 && touch(&it.0[0], it.1))),
            ("parts that touch", parts.windows(2).any(|it| touch(&it[0][0], &it[1][0]))),
            ("islands three deep", parts.iter().any(|part| depth(part) > 3)),
            ("over 32 parts", parts.len() > 32),
            ("over 32 holes", parts.iter().any(|rings| rings.len() > 33)),
            ("a ring of 200 points", rings().any(|ring| ring.len() > 200)),
            ("far coordinates", rings().flatten().all(|point| point[0].abs() > 1 << 23)),
            ("a repeated point", rings().any(|ring| ring.windows(2).any(|it| it[0] == it[1]))),
            ("a collinear point", rings().any(|ring| ring.windows(3).any(is_straight))),
            (
                "a start inside an edge",
                rings().any(|it| is_straight(&[it[it.len() - 2], it[0], it[1]])),
            ),
            ("parts out of order", !parts.is_sorted_by_key(|rings| rings[0].iter().min().copied())),
        ] {
            *seen.entry(feature).or_default() += usize::from(is_there);
        }
    }
    assert!(seen.values().all(|&count| count >= 5), "{seen:#?}");
}

#[test]
fn a_second_operand_touches_fills_or_respells_the_first() {
    let (mut fills, mut respells, mut shares_parts, mut touches) = (0, 0, 0, 0);
    for pair in multipolygons("--op union") {
        let [first, second] = [0, 1]
            .map(|index| BTreeSet::from_iter(pair[index].iter().map(|rings| points(&rings[0]))));
        fills += usize::from(
            pair[0].iter().flat_map(|rings| &rings[1..]).any(|hole| second.contains(&points(hole))),
        );
        respells += usize::from(first == second && pair[0] != pair[1]);
        shares_parts += usize::from(first != second && second.is_subset(&first));
        let xs = |index: usize| pair[index].iter().flatten().flatten().map(|point| point[0]);
        touches += usize::from(xs(0).max() == xs(1).min());
    }
    let counts = [fills, respells, shares_parts, touches];
    assert!(counts.iter().all(|&count| count >= 30), "{counts:?}");
}

#[test]
fn rings_are_closed_and_turned_as_asked() {
    for (options, expected) in [
        ("", &[(0, 1), (1, -1)][..]),
        ("--winding cw", &[(0, -1), (1, 1)]),
        ("--winding any", &[(0, -1), (0, 1), (1, -1), (1, 1)]),
    ] {
        let mut seen = BTreeSet::new();
        for rings in multipolygons(&format!("--op area {options}")).iter().flatten().flatten() {
            for (index, ring) in rings.iter().enumerate() {
                assert_eq!(ring.first(), ring.last());
                seen.insert((index.min(1), area(ring).signum()));
            }
        }
        assert_eq!(Vec::from_iter(seen), expected, "{options}");
    }
}

#[test]
fn cases_keep_to_their_limits() {
    let flat = |case: &Vec<Vec<Polygon>>| {
        Vec::from_iter(case.iter().flatten().flatten().flatten().flatten().copied())
    };
    let reach = |case: &Vec<Vec<Polygon>>| {
        flat(case).iter().map(|it| u128::from(it.unsigned_abs())).max().unwrap()
    };
    let largest = |options| multipolygons(options).iter().map(reach).max().unwrap();
    assert_eq!((largest("--op fill"), largest("--op xor --max-coord 7")), (1 << 24, 7));
    assert_eq!(largest("--op area --max-coord 16777216"), 1 << 24);
    assert!((10_000..=20_000).contains(&largest("--op union --max-coord 20000")));
    for case in multipolygons("--op area") {
        assert!(flat(&case).len() as u128 / 2 * (2 * reach(&case)).pow(2) <= 1 << 53);
    }
    for case in multipolygons("--op union --max-runs 12 --place origin") {
        assert!(
            case.iter().all(|parts| parts
                .iter()
                .flatten()
                .map(|ring| ring.len() - 1)
                .sum::<usize>()
                <= 12)
        );
        assert_eq!(flat(&case).iter().min(), Some(&0));
    }
    for (options, has_empty) in [("--op fill", false), ("--op fill --empty", true)] {
        assert_eq!(multipolygons(options).iter().any(|case| case[0].is_empty()), has_empty);
    }
    let distances = lines("--op offset --shape polygon", 2_000);
    let distances =
        distances.iter().map(|line| line.rsplit('\t').next().unwrap().parse::<i64>().unwrap());
    assert_eq!((distances.clone().min(), distances.max()), (Some(-64), Some(64)));
}

#[test]
fn each_shape_has_its_spelling() {
    for (options, start) in [
        ("--shape polygon", "[[["),
        ("--shape multipolygon", "[[[["),
        ("--shape collection", "[[[["),
        ("--shape rings", "[[["),
        ("--shape polygon --send wkt", "POLYGON (("),
        ("--shape multipolygon --send wkt", "MULTIPOLYGON ((("),
        ("--shape collection --send wkt", "GEOMETRYCOLLECTION (POLYGON (("),
        ("--shape rings --send wkt", "MULTILINESTRING (("),
        ("--place shift --send wkt", "POLYGON (("),
    ] {
        for line in lines(&format!("--op fill {options}"), 50) {
            assert!(
                line.strip_prefix(start)
                    .unwrap()
                    .starts_with(|c: char| c == '-' || c.is_ascii_digit()),
                "{options}: {line}"
            );
        }
    }
    for line in lines("--op fill --send pixels", 500) {
        let widths = BTreeSet::from_iter(line.split('/').map(str::len));
        assert!(
            widths.len() == 1
                && widths.last() <= Some(&64)
                && line.chars().all(|c| "#./".contains(c)),
            "{line}"
        );
    }
}

#[test]
fn the_valid_domain_has_shared_edges_retracing_and_empty_rings() {
    let (mut shares, mut retraces, mut is_empty, mut meets_mid_edge) = (0, 0, 0, 0);
    for parts in multipolygons("--op fill --domain valid").into_iter().flatten() {
        let rings = || parts.iter().flatten();
        let has_side = |ring: &Ring, side: &[Point]| {
            side[0] != side[1] && ring.windows(2).any(|it| it == [side[1], side[0]])
        };
        let is_inside = |point: &Point, side: &[Point]| {
            (0..2).any(|axis| side.iter().all(|it| it[axis] == point[axis]))
                && side[0].min(side[1]) < *point
                && *point < side[0].max(side[1])
        };
        let with_holes = || parts.iter().filter(|rings| rings.len() > 1);
        shares +=
            usize::from(with_holes().any(|it| it[1].windows(2).any(|side| has_side(&it[0], side))));
        meets_mid_edge += usize::from(
            with_holes()
                .any(|it| it[1].iter().any(|at| it[0].windows(2).any(|side| is_inside(at, side)))),
        );
        retraces += usize::from(
            rings().any(|ring| area(ring) != 0 && ring.windows(2).any(|side| has_side(ring, side))),
        );
        is_empty += usize::from(rings().any(|ring| area(ring) == 0));
    }
    let counts = [shares, retraces, is_empty, meets_mid_edge];
    assert!(counts.iter().all(|&count| count >= 100), "{counts:?}");
}

#[test]
fn there_is_a_near_miss_of_each_ogc_rule() {
    let mut reasons: BTreeMap<String, usize> = BTreeMap::new();
    let cases = lines("--op simple --shape multipolygon --send wkt --max-runs 40", 240);
    let reason = |line: &String| {
        let subject = "--exec 'while read -r w; do echo 1; done'";
        let summary =
            run(&format!("replay --json --op simple --shape multipolygon {subject} -e '{line}'"))
                .last();
        let reason = summary["findings"][0]["reason"].as_str().unwrap_or("valid at");
        reason.rsplit_once(" at").unwrap().0.to_owned()
    };
    // Each run mostly waits.
    std::thread::scope(|scope| {
        let threads =
            cases.chunks(30).map(|lines| scope.spawn(|| Vec::from_iter(lines.iter().map(reason))));
        for reason in Vec::from_iter(threads).into_iter().flat_map(|thread| thread.join().unwrap())
        {
            *reasons.entry(reason).or_default() += 1;
        }
    });
    assert!(reasons.len() == 8 && (70..170).contains(&reasons["valid"]), "{reasons:#?}");
}

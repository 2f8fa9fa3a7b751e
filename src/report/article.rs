//! One finding as the page shows it, with its variants.

use serde::Serialize;

use super::panels::{self, Rings};
use super::picture::Panel;
use super::picture::figure::{BESIDE_OTHERS, Figure};
use super::picture::scene::Scene;
use super::picture::svg::{MEDIUM, Picture};
use super::program::Program;
use super::ranking::Ranked;
use super::words::{percent, printable};
use super::{brief, fields, replay};
use crate::campaign::Finding;

const LONGEST_TEXT: usize = 2_000;
/// What can be copied is never cut short. It is left out if it has more bytes than this.
const LONGEST_COPY: usize = 100_000;
/// The fields that say what is wrong. They are in the open.
const TELLING: [&str; 8] = ["where", "why", "cells", "region", "near", "cause", "note", "affects"];
/// The fields that have a place of their own. All others are folded away with the settings.
const SET_APART: [&str; 7] = ["after", "sent", "got", "expected", "stderr", "known", "rate"];

type Field = (&'static str, String);

#[derive(Serialize)]
pub(super) struct Article {
    number: usize,
    label: String,
    title: String,
    library: String,
    rate: Option<String>,
    /// For a variant, how it looks.
    looks: Option<String>,
    /// The case on the grid.
    pictures: Vec<Picture>,
    /// In place of those, for a case at any angle.
    scene: Vec<Figure>,
    telling: Vec<Field>,
    earlier: Vec<String>,
    /// The parts of its line, which tabs join. `None` if that is too long.
    case: Option<Vec<String>>,
    /// What was expected, and what was got.
    sides: Vec<Side>,
    replay: String,
    export: Option<String>,
    program: Option<Program>,
    /// In place of a program.
    without_harness: Option<String>,
    stderr: String,
    settings: Vec<Field>,
    known: String,
    variants: Vec<Article>,
}

#[derive(Serialize)]
struct Side {
    text: String,
    picture: Option<Picture>,
}

impl Article {
    /// `variants` may be those of other findings too. `command` is how contourfuzz is started.
    pub(super) fn of(ranked: &Ranked, variants: &[Ranked], command: &str) -> Article {
        let finding = ranked.finding;
        let all = fields::of(finding, LONGEST_TEXT);
        let values = |name: &str| {
            Vec::from_iter(all.iter().filter(|it| it.0 == name).map(|it| it.1.clone()))
        };
        let others = all.iter().filter(|(name, _)| !SET_APART.contains(name)).cloned();
        let (telling, mut settings): (Vec<_>, Vec<_>) =
            others.partition(|(name, _)| TELLING.contains(name));
        settings.extend(whereabouts(finding));

        let (operands, regions) = (panels::operands(finding), panels::answers(finding));
        let panels: Vec<Panel> =
            operands.iter().chain(regions.iter().flatten()).map(Rings::panel).collect();
        let mut pictures = Picture::alike(&panels, panels::marks(finding), MEDIUM);
        let mut of_regions = pictures.split_off(operands.len()).into_iter();
        let side = |(name, rings): (&str, &Option<Rings>)| Side {
            text: values(name).concat(),
            picture: rings.as_ref().and_then(|_| of_regions.next()),
        };

        let own_variants = variants.iter().filter(|it| it.number == ranked.number);
        Article {
            number: ranked.number,
            label: ranked.label(),
            title: brief::title(finding),
            library: printable(finding.library.as_ref().unwrap_or(&finding.subject)).into_owned(),
            rate: percent(finding.rate()),
            looks: finding.is_variant.then(|| printable(&ranked.looks(true)).into_owned()),
            sides: ["expected", "got"].into_iter().zip(&regions).map(side).collect(),
            pictures,
            scene: Scene::of(finding).map(|it| it.figures(BESIDE_OTHERS)).unwrap_or_default(),
            telling,
            earlier: values("after"),
            case: case(finding),
            replay: replay::command(command, finding),
            export: replay::export_command(command, finding),
            program: Program::of(finding).filter(|it| it.code.len() <= LONGEST_COPY),
            without_harness: replay::without_harness(finding).filter(|it| it.len() <= LONGEST_COPY),
            stderr: values("stderr").join("\n"),
            settings,
            known: values("known").join("\n"),
            variants: own_variants.map(|it| Article::of(it, &[], command)).collect(),
        }
    }
}

fn case(finding: &Finding) -> Option<Vec<String>> {
    let sent = finding.config.as_ref().and_then(|config| config.line(&finding.input));
    let line = sent.unwrap_or_else(|| finding.contour.to_string());
    let parts = line.split('\t').map(|part| printable(part).into_owned());
    (line.len() <= LONGEST_COPY).then(|| parts.collect())
}

/// The options under which it was found, and its file.
fn whereabouts(finding: &Finding) -> Vec<Field> {
    let options = finding.config.as_ref().map(|it| replay::quoted(&replay::question_flags(it)));
    let file = finding.file.as_ref().map(|file| file.display().to_string());
    let shown = |(name, value): (_, Option<String>)| Some((name, printable(&value?).into_owned()));
    [("options", options), ("file", file)].into_iter().filter_map(shown).collect()
}

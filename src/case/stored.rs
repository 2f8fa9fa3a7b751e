//! An input as files hold it. The keys are a promise: `contour` is always there, and says nothing
//! new where another key has the input itself.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::geometries::Geometries;
use super::input::Input;
use super::polygons::Polygons;
use super::words::{SecondOperand, Words};
use crate::contour::Contour;

/// The keys beside `contour`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OtherKeys {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) second: Option<SecondOperand>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) polygons: Option<Arc<Polygons>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) geometries: Option<Arc<Geometries>>,
}

impl OtherKeys {
    pub(crate) fn input(&self, contour: &Contour) -> Input {
        match (&self.geometries, &self.polygons) {
            (Some(case), _) => Input::Geometries(case.clone()),
            (None, Some(polygons)) => Input::Polygons(polygons.clone()),
            (None, None) => Words { first: contour.clone(), second: self.second.clone() }.into(),
        }
    }

    fn of(input: &Input) -> OtherKeys {
        let none = OtherKeys::default();
        match input {
            Input::Words(words) => OtherKeys { second: words.second.clone(), ..none },
            Input::Polygons(polygons) => OtherKeys { polygons: Some(polygons.clone()), ..none },
            Input::Geometries(case) => OtherKeys { geometries: Some(case.clone()), ..none },
        }
    }

    /// What the name of a finding's file is made from, before and after its settings. Names must
    /// not change, or finding the same again would add a file.
    pub(crate) fn name_parts(&self) -> serde_json::Result<(impl Serialize, String)> {
        let polygons = self.polygons.as_ref().map(serde_json::to_string).transpose()?;
        let geometries = self.geometries.as_ref().map(serde_json::to_string).transpose()?;
        Ok((&self.second, polygons.or(geometries).unwrap_or_default()))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StoredInput {
    #[serde(default)]
    pub(crate) contour: Contour,
    #[serde(flatten)]
    pub(crate) others: OtherKeys,
}

impl StoredInput {
    /// With no key that another makes needless.
    pub(crate) fn brief(input: &Input) -> StoredInput {
        StoredInput {
            contour: input.checked_word().cloned().unwrap_or_default(),
            others: OtherKeys::of(input),
        }
    }

    /// With its operands as words too, for programs that read only those.
    pub(crate) fn with_words(input: &Input) -> StoredInput {
        let Words { first, second } = input.to_words();
        StoredInput { contour: first, others: OtherKeys { second, ..OtherKeys::of(input) } }
    }

    pub(crate) fn input(&self) -> Input {
        self.others.input(&self.contour)
    }
}

impl Serialize for Input {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredInput::brief(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Input {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Input, D::Error> {
        Ok(StoredInput::deserialize(deserializer)?.input())
    }
}

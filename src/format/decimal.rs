//! Numbers as other programs print them, read exactly: `12`, `12.0`, `1.2e1` and `-0.5`.

use std::fmt;

/// `digits / 10^places`, with as few places as can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    negative: bool,
    digits: u128,
    pub(crate) places: u32,
}

impl Decimal {
    /// `None` if the text is no number, or has more digits than 128 bits hold.
    pub(crate) fn parse(text: &str) -> Option<Decimal> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
            None => (unsigned, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let fraction = fraction.trim_end_matches('0');
        let mut digits =
            whole.chars().chain(fraction.chars()).try_fold(0_u128, |number, digit| {
                number.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
            })?;
        let mut places = if digits == 0 { 0 } else { fraction.len() as i64 - i64::from(exponent) };
        while places > 0 && digits.is_multiple_of(10) {
            (digits, places) = (digits / 10, places - 1);
        }
        let digits = digits.checked_mul(10_u128.checked_pow((-places).max(0) as u32)?)?;
        let negative = text.starts_with('-') && digits != 0;
        Some(Decimal { negative, digits, places: places.max(0).try_into().ok()? })
    }

    /// The number times `10^places`, if that is whole and fits.
    pub(crate) fn scaled(self, places: u32) -> Option<i64> {
        let size =
            self.digits.checked_mul(10_u128.checked_pow(places.checked_sub(self.places)?)?)?;
        let size = i128::try_from(size).ok()?;
        (if self.negative { -size } else { size }).try_into().ok()
    }

    pub(crate) fn equals(self, count: u128) -> bool {
        self == Decimal { negative: false, digits: count, places: 0 }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, places) = (if self.negative { "-" } else { "" }, self.places as usize);
        if places > 40 {
            return write!(f, "{sign}{}e-{places}", self.digits);
        }
        let digits = format!("{:01$}", self.digits, places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        write!(f, "{sign}{whole}{}{fraction}", if places > 0 { "." } else { "" })
    }
}

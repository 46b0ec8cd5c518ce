//! The names that a certificate may use, and how text from one is shown.
//!
//! Two defences stand side by side. A name that could hide an exponent or pass for another name is refused. And a
//! letter is shown as itself only if it is known not to mislead: any other is shown by its code, as `\u{445}`.

use std::collections::HashMap;

use crate::base::{Result, bad_input};
use crate::exact::Int;

/// Letters of other alphabets, each followed by the character that it looks like.
const TWINS: &str = "\
    ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo ϲc ϳj µμ \u{2126}Ω \u{212a}K \u{212b}Å \
    АA ВB ГΓ ЕE З3 КK МM НH ОO ПΠ РP СC ТT УY ФΦ ХX ЅS ІI ЈJ \
    аa б6 еe з3 кκ оo пπ рp сc уy фφ хx ѕs іi јj һh ԁd ԛq ԝw ɑα ɡg";
/// The distance from an ASCII letter to its form of full width.
const FULL_WIDTH_SHIFT: u32 = 0xfee0;

/// The character that a letter can be taken for, or else the letter itself.
fn appearance(letter: char) -> char {
    if letter.is_ascii() {
        return letter;
    }
    if matches!(letter, 'Ａ'..='Ｚ' | 'ａ'..='ｚ') {
        return char::from_u32(u32::from(letter) - FULL_WIDTH_SHIFT).unwrap_or(letter);
    }
    let twin = TWINS.split(' ').find_map(|pair| pair.strip_prefix(letter));
    twin.and_then(|twin| twin.chars().next()).unwrap_or(letter)
}

/// Unicode counts these blanks as letters.
fn is_filler(character: char) -> bool {
    matches!(character, '\u{115f}' | '\u{1160}' | '\u{3164}' | '\u{ffa0}')
}

/// A visible letter of full size. Raised and lowered ones would be taken for exponents and indices.
pub fn is_letter(character: char) -> bool {
    let is_small =
        matches!(character, 'ª' | 'º' | '\u{2b0}'..='\u{36f}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}');
    character.is_alphabetic() && !is_small && !is_filler(character)
}

/// Whether a character can stand in a name after its first letter.
pub fn continues_name(character: char) -> bool {
    is_letter(character) || character.is_ascii_digit() || matches!(character, '_' | '\'')
}

fn is_word(name: &str) -> bool {
    // Alphabets without capitals have letters that look like `+` and `-`.
    let is_caseless = |c: char| c.is_alphabetic() && !c.is_lowercase() && !c.is_uppercase();
    let is_mixed = |part: &str| part.contains(is_caseless) && part.contains(|c: char| c.is_ascii_alphabetic());
    name.starts_with(is_letter) && name.chars().all(continues_name) && !name.split('_').any(is_mixed)
}

/// The integer `n` of the name `sqrt(n)`.
pub fn square_root_of(name: &str) -> Option<Int> {
    let radicand = name.strip_prefix("sqrt(")?.strip_suffix(')')?;
    radicand.parse().ok().filter(|number: &Int| number.to_string() == radicand)
}

/// Each name must be one symbol, such as `x_1` or `α`, that looks like no other. A constant may also be `sqrt(-3)`.
pub fn check_names(variables: &[String], constants: &[String]) -> Result<()> {
    let other_constants = constants.iter().filter(|name| square_root_of(name).is_none());
    if let Some(name) = variables.iter().chain(other_constants).find(|name| !is_word(name)) {
        return Err(bad_input!("`{}` is no name: one has letters of full size, digits and `_`", shown_name(name)));
    }
    let mut by_appearance: HashMap<String, &str> = HashMap::new();
    for name in variables.iter().chain(constants) {
        if let Some(other) = by_appearance.insert(name.chars().map(appearance).collect(), name) {
            return Err(bad_input!("the names `{}` and `{}` look alike", shown_name(other), shown_name(name)));
        }
    }
    Ok(())
}

fn with_codes(text: &str, stands_as_itself: impl Fn(char) -> bool) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if stands_as_itself(character) {
            shown.push(character);
        } else {
            shown.extend(character.escape_unicode());
        }
    }
    shown
}

fn is_familiar(character: char) -> bool {
    let is_known_letter = matches!(character, 'À'..='ÿ' | 'Α'..='ω' | 'ϑ' | 'ϕ' | 'ϖ' | 'ϱ' | 'ϵ' | 'А'..='я' | 'ℓ');
    matches!(character, ' '..='~')
        || (is_known_letter && character.is_alphabetic() && appearance(character) == character)
}

/// A name or a piece of a formula, with its code in place of each character that could mislead.
pub fn shown_name(name: &str) -> String {
    with_codes(name, is_familiar)
}

/// Free text, such as a title, with its code in place of each character that cannot be seen.
pub fn shown_text(text: &str) -> String {
    // The standard library escapes what is not printable: controls, marks of direction, and blanks other than a space.
    let is_visible = |c: char| matches!(c, ' '..='~') || (c.escape_debug().len() == 1 && !is_filler(c));
    with_codes(text, is_visible)
}

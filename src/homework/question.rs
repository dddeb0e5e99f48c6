//! Something that a student has to work out and type.

use crate::amount::{Amount, Total};

/// Tells whether a text is right. A text that is no answer at all fails, with what is wanted.
type Judge = Box<dyn Fn(&str) -> Result<bool, String> + Send + Sync>;

pub struct Question {
    pub prompt: String,
    /// A right answer, as it would be typed.
    pub solution: String,
    pub is_number: bool,
    pub judge: Judge,
}

impl Question {
    pub fn number(prompt: impl Into<String>, right: Total) -> Self {
        let judge = move |text: &str| {
            let text = text.replace('−', "-");
            let number = text.trim_start_matches('$').trim_end_matches("ms").trim();
            let typed: Amount = number.parse().map_err(|_| "Type one number, such as 7.")?;
            Ok(Total::from_millionths(typed.millionths().into()) == right)
        };
        Self {
            prompt: prompt.into(),
            solution: right.to_string(),
            is_number: true,
            judge: Box::new(judge),
        }
    }
}

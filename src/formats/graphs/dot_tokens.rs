//! The words and signs of Graphviz's DOT language.

use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    /// A name or a number without quotes, which may be a keyword.
    Word(&'a str),
    Quoted(Cow<'a, str>),
    Sign(&'a str),
    /// Why the text cannot go on.
    Fault(&'static str),
    End,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    rest: &'a str,
    /// Where the last token started.
    pub line: usize,
    next_line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, next_line: 1 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        (self.rest, self.next_line) = (rest, self.next_line + taken.matches('\n').count());
        taken
    }

    fn take_while(&mut self, keeps: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|letter| !keeps(letter)).unwrap_or(self.rest.len()))
    }

    pub fn next(&mut self) -> Token<'a> {
        loop {
            self.take_while(|letter| letter.is_whitespace() || letter == '\u{1A}');
            self.line = self.next_line;
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.take_while(|letter| letter != '\n' && letter != '\r');
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                let Some(end) = comment.find("*/") else {
                    return Token::Fault("a comment is never closed");
                };
                self.take(end + 4);
            } else {
                break;
            }
        }
        let is_in_word =
            |letter: char| letter.is_alphanumeric() || "_.".contains(letter) || !letter.is_ascii();
        match self.rest.chars().next() {
            None => Token::End,
            Some('"') => self.quoted(),
            Some('<') => self.markup(),
            Some('-') if self.rest.starts_with("->") || self.rest.starts_with("--") => {
                Token::Sign(self.take(2))
            }
            Some(first) if first == '-' || is_in_word(first) => {
                let start = first.len_utf8();
                let length = self.rest[start..]
                    .find(|it| !is_in_word(it))
                    .map_or(self.rest.len(), |it| it + start);
                Token::Word(self.take(length))
            }
            Some(_) => Token::Sign(self.take(1)),
        }
    }

    fn quoted(&mut self) -> Token<'a> {
        let mut is_escaped = false;
        let end = self.rest[1..].find(|letter| {
            let is_end = letter == '"' && !is_escaped;
            is_escaped = letter == '\\' && !is_escaped;
            is_end
        });
        let Some(end) = end else { return Token::Fault("a quote is opened but never closed") };
        let inside = &self.take(end + 2)[1..=end];
        if !inside.contains('\\') {
            return Token::Quoted(inside.into());
        }
        let parts = inside
            .split("\\\\")
            .map(|part| part.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", ""));
        Token::Quoted(parts.collect::<Vec<_>>().join("\\").into())
    }

    fn markup(&mut self) -> Token<'a> {
        let mut depth = 0;
        let end = self.rest.find(|letter| {
            depth += i64::from(letter == '<') - i64::from(letter == '>');
            depth == 0
        });
        end.map_or(Token::Fault("a < is never closed"), |end| {
            Token::Quoted(self.take(end + 1)[1..end].into())
        })
    }
}

#[derive(logos_derive::Logos, Debug, PartialEq)]
#[logos(skip r"\s+", skip "#[^\n]*")]
pub enum Token {
    #[token("let")]
    Let,
    #[token("=")]
    Assign,
    #[regex("[a-zßö]+|[0-9]+")]
    Value,
    #[regex(r#""[^"]*""#)]
    Text,
    #[token("...")]
    Ellipsis,
}

#[test]
fn both_versions_scan() {
    assert_eq!(generic::tokens::<Token>("let a"), [Token::Let, Token::Value]);
    assert_eq!(older::pings(b"PINGPING"), 2);
}

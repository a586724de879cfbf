//! GLSL as a tree of tokens, nested by brackets, with its layout and comments kept.

/// A token, or a bracketed group.
#[derive(Clone, Debug, Default)]
pub(super) struct Node {
    /// The white space and comments before it.
    pub lead: String,
    /// The token, or a group's opening bracket.
    pub text: String,
    /// A group's contents.
    pub inner: Vec<Node>,
    /// A group's closing bracket, with the white space and comments before it.
    pub close: String,
    /// For the arguments of a texture built-in, the GLSL type of the first, once the samplers are split.
    pub sampler_type: &'static str,
}

impl Node {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_word(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_alphabetic())
    }

    /// A group's contents, split at its commas.
    pub fn arguments(&self) -> Vec<&[Node]> {
        self.inner.split(|node| node.is(",")).filter(|argument| !argument.is_empty()).collect()
    }

    /// Puts `inner` back between this group's brackets.
    pub fn around(&self, inner: &str) -> String {
        format!("{}{inner}{}", self.text, self.close)
    }
}

/// Parses a file of glsl/runtime. Whatever follows the last token is dropped.
pub(super) fn parse(mut source: &str) -> Vec<Node> {
    parse_group(&mut source).0
}

/// The functions of a file, each as its return type, name, parameters and body.
pub(super) fn functions(nodes: &[Node]) -> impl Iterator<Item = &[Node; 4]> {
    nodes.array_windows().filter(|[_, _, parameters, body]| parameters.is("(") && body.is("{"))
}

/// Calls `visit` with every two neighbours, at any depth.
pub(super) fn visit_pairs<'a>(nodes: &'a [Node], visit: &mut impl FnMut(&'a Node, &'a Node)) {
    nodes.array_windows().for_each(|[first, second]| visit(first, second));
    nodes.iter().for_each(|node| visit_pairs(&node.inner, visit));
}

fn parse_group(rest: &mut &str) -> (Vec<Node>, String) {
    let mut nodes = Vec::new();
    loop {
        let lead = take(rest, trivia_length(rest));
        let text = take(rest, token_length(rest));
        match text.as_str() {
            "" | ")" | "]" | "}" => return (nodes, lead + &text),
            "(" | "[" | "{" => {
                let (inner, close) = parse_group(rest);
                nodes.push(Node { lead, text, inner, close, ..Node::default() });
            }
            _ => nodes.push(Node { lead, text, ..Node::default() }),
        }
    }
}

fn take(rest: &mut &str, length: usize) -> String {
    let taken;
    (taken, *rest) = rest.split_at(length);
    taken.to_owned()
}

fn trivia_length(source: &str) -> usize {
    let mut rest = source.trim_start();
    // Directives pass through, for engines that preprocess WGSL themselves.
    while rest.starts_with("//") || rest.starts_with('#') {
        rest = rest.trim_start_matches(|letter| letter != '\n').trim_start();
    }
    source.len() - rest.len()
}

/// A word is a token, with the dot before it if it is a member. Numbers fall into pieces, which does no harm.
fn token_length(source: &str) -> usize {
    let run = |from: usize, belongs: fn(&u8) -> bool| from + source.bytes().skip(from).take_while(belongs).count();
    match source.as_bytes() {
        [] => 0,
        [b'=' | b'!' | b'<' | b'>' | b'+' | b'-' | b'*' | b'/', b'=', ..] => 2,
        [first, ..] if first.is_ascii_alphanumeric() || *first == b'.' => {
            run(1, |byte| byte.is_ascii_alphanumeric() || *byte == b'_')
        }
        _ => 1,
    }
}

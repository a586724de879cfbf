//! Writes a graph as one GLSL function. Every nested operator is in brackets, as WGSL will not mix some without them.

use std::collections::HashMap;

use super::graph::{FALSE, Graph, Kind, Operation, Value};
use super::{MAX_ITERATIONS, STUCK};

/// An expression longer than this gets a local of its own.
const MAX_INLINE_BYTES: usize = 60;

/// FXC cannot tell that this is never positive, and so does not warn of what follows from it.
const NEVER_POSITIVE: &str = "view.z - abs(view.z)";

#[derive(Clone, Copy, Default)]
struct Usage {
    count: usize,
    /// It is read in another loop than its own, or where the order of assignments matters.
    needs_local: bool,
    /// It is read after its loop has ended, so it is declared at the top.
    escapes: bool,
}

struct Printer<'a> {
    graph: &'a Graph,
    /// For each node, the `Repeat` of the innermost loop around it, or `usize::MAX`.
    ends: Vec<usize>,
    usage: Vec<Usage>,
    /// What stands for each node as an operand, and whether that needs brackets.
    texts: Vec<(String, bool)>,
    names: usize,
    top: String,
    body: String,
    depth: usize,
}

pub(super) fn function(graph: &Graph, result: Value) -> String {
    let count = graph.nodes.len();
    let mut printer = Printer {
        graph,
        ends: loop_ends(graph),
        usage: vec![Usage::default(); count],
        texts: vec![(String::new(), false); count],
        names: 0,
        top: String::new(),
        body: String::new(),
        depth: 1,
    };
    printer.count_uses(result);
    (0..count).for_each(|index| printer.node(index));
    if (0..count).any(|index| printer.repeats(index)) {
        printer.top += "    int ltcSteps = 0;\n";
        let result = printer.operand(result);
        printer.line(&format!("return (ltcSteps > {MAX_ITERATIONS}) ? ({STUCK:?}) : {result};"));
    } else {
        printer.line(&format!("return {};", printer.text(result).0));
    }
    format!("float ltcBrdfAsWritten(vec3 view, vec3 light, vec2 alpha) {{\n{}{}}}\n", printer.top, printer.body)
}

fn loop_ends(graph: &Graph) -> Vec<usize> {
    let (mut ends, mut open) = (vec![usize::MAX; graph.nodes.len()], Vec::new());
    for (index, node) in graph.nodes.iter().enumerate().rev() {
        if node.operation == Operation::Repeat {
            open.push(index);
        }
        ends[index] = open.last().copied().unwrap_or(usize::MAX);
        if node.operation == Operation::Loop {
            open.pop();
        }
    }
    ends
}

/// NaN and infinity have no literal, and WGSL rejects a constant expression for them, so they are made at run time.
fn float_text(value: f32) -> String {
    let sign = if value < 0.0 { "-" } else { "" };
    match value {
        _ if value.is_nan() => format!("sqrt({NEVER_POSITIVE} - 1.0)"),
        _ if value.is_infinite() => format!("{sign}exp2(200.0 + abs(view.z))"),
        // The shortest digits of the largest float lie above it, which WGSL rejects.
        _ if value.abs() == f32::MAX => format!("{:?}", f64::from(value)),
        _ => format!("{value:?}"),
    }
}

impl Printer<'_> {
    /// Whether a node ends a loop that can run twice. FXC warns of any other.
    fn repeats(&self, index: usize) -> bool {
        let node = &self.graph.nodes[index];
        node.operation == Operation::Repeat && node.arguments[0] != FALSE
    }

    fn count_uses(&mut self, result: Value) {
        // Each entry is a value, the node that reads it, and whether that is an update of a loop's variable.
        let mut reads = vec![(result, usize::MAX, false)];
        let mut updates = HashMap::new();
        for (index, node) in self.graph.nodes.iter().enumerate().filter(|&(index, _)| self.repeats(index)) {
            reads.push((node.arguments[0], index, false));
            updates.extend(node.arguments[1..].chunks_exact(2).map(|pair| (pair[0], (pair[1], index, true))));
        }
        while let Some((value, reader, is_update)) = reads.pop() {
            let Value::Node(index) = value else { continue };
            let usage = &mut self.usage[index];
            usage.count += 1;
            usage.escapes |= reader > self.ends[index];
            usage.needs_local |= is_update || self.ends.get(reader).unwrap_or(&usize::MAX) != &self.ends[index];
            if usage.count == 1 {
                reads.extend(self.graph.nodes[index].arguments.iter().map(|&argument| (argument, index, false)));
                reads.extend(updates.get(&value));
            }
        }
    }

    fn text(&self, value: Value) -> (String, bool) {
        let literal = match value {
            Value::Node(index) => return self.texts[index].clone(),
            Value::Bool(value) => value.to_string(),
            Value::Int(i32::MIN) => "-2147483647 - 1".to_owned(),
            Value::Int(value) => value.to_string(),
            Value::Float(bits) => float_text(f32::from_bits(bits)),
        };
        let is_negative = literal.starts_with('-');
        (literal, is_negative)
    }

    fn operand(&self, value: Value) -> String {
        match self.text(value) {
            (text, true) => format!("({text})"),
            (text, false) => text,
        }
    }

    fn line(&mut self, text: &str) {
        self.body += &format!("{}{text}\n", "    ".repeat(self.depth));
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("ltc{}", self.names)
    }

    fn node(&mut self, index: usize) {
        let (node, usage) = (&self.graph.nodes[index], self.usage[index]);
        let operand = |at: usize| self.operand(node.arguments[at]);
        let (text, is_compound) = match node.operation {
            Operation::Loop if self.repeats(self.ends[index]) => return self.open_loop(),
            Operation::Repeat if self.repeats(index) => return self.close_loop(index),
            Operation::Loop | Operation::Repeat => return,
            _ if usage.count == 0 => return,
            Operation::Input(name) => return self.texts[index] = (name.to_owned(), false),
            Operation::Infix(operator) => (format!("{} {operator} {}", operand(0), operand(1)), true),
            Operation::Prefix(operator) => (format!("{operator}{}", operand(0)), true),
            Operation::Call(name) => {
                // Bare comparisons in a list could read as a WGSL template, but no built-in here takes a bool.
                let arguments: Vec<String> = node.arguments.iter().map(|&each| self.text(each).0).collect();
                (format!("{name}({})", arguments.join(", ")), false)
            }
            Operation::Select => (format!("{} ? {} : {}", operand(0), operand(1), operand(2)), true),
            Operation::Keep | Operation::Carried => self.text(node.arguments[0]),
        };
        let is_expression = matches!(node.operation, Operation::Infix(_) | Operation::Prefix(_) | Operation::Call(_));
        let inlines = is_expression && usage.count == 1 && !usage.needs_local && text.len() <= MAX_INLINE_BYTES;
        self.texts[index] = if inlines { (text, is_compound) } else { (self.local(node.kind, &text, usage), false) };
    }

    fn local(&mut self, kind: Kind, text: &str, usage: Usage) -> String {
        let name = self.name();
        let of = match kind {
            Kind::Bool => "bool",
            Kind::Int => "int",
            Kind::Float => "float",
        };
        if usage.escapes {
            self.top += &format!("    {of} {name} = {};\n", self.text(kind.zero()).0);
            self.line(&format!("{name} = {text};"));
        } else {
            self.line(&format!("{of} {name} = {text};"));
        }
        name
    }

    /// The budget always ends the loop before its bound does. Lavapipe needs the bound all the same.
    fn open_loop(&mut self) {
        let counter = self.name();
        self.line(&format!("for (int {counter} = 0; {counter} <= {MAX_ITERATIONS}; {counter}++) {{"));
        self.depth += 1;
    }

    fn close_loop(&mut self, index: usize) {
        let arguments = &self.graph.nodes[index].arguments;
        // FXC warns of a loop that it can see ending at once.
        let disguise =
            if self.graph.ends_at_once(index) { format!(" && !({NEVER_POSITIVE} > 1.0)") } else { String::new() };
        self.line(&format!("if (!{}{disguise}) {{ break; }}", self.operand(arguments[0])));
        self.line("ltcSteps += 1;");
        self.line(&format!("if (ltcSteps > {MAX_ITERATIONS}) {{ break; }}"));
        for pair in arguments[1..].chunks_exact(2) {
            if matches!(pair[0], Value::Node(index) if self.usage[index].count > 0) {
                self.line(&format!("{} = {};", self.text(pair[0]).0, self.text(pair[1]).0));
            }
        }
        self.depth -= 1;
        self.line("}");
    }
}

"""A Pygments lexer for the console's language."""

from pygments.lexer import RegexLexer, bygroups, default, include, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

from .. import registry

_END = r"(?![^\s;\]}])"
# Commands that take a script, which is indented when it is typed on several lines.
CONTROL_WORDS = (
    *("proc", "if", "for", "foreach", "lmap", "while", "switch"),
    *("try", "catch", "apply", "namespace", "time"),
)
_KEYWORDS = (*CONTROL_WORDS, "return", "break", "continue", "else", "elseif", "finally")
_GROUPS = sorted(filter(None, set(registry.FAMILIES.values())))
_SUFFIX = r"(?:(?:ppm|[KMG]i|[kMGT]?Hz|[kMGT]|[UuLl]{1,3})\b)?"
_NAME = r"(?:::)?[A-Za-z_]\w*(?:::\w+)*"


class IjuLexer(RegexLexer):
    """Braces are read as scripts. The lexer keeps no depth, so any text costs linear time."""

    name = "ijuconsole"
    tokens = {
        "root": [
            (r"\s+", Text),
            (r"#.*", Comment),
            (words(_KEYWORDS, suffix=_END), Keyword, "arguments"),
            (
                rf"({'|'.join(_GROUPS)})( +)([a-z]\w*)",
                bygroups(Name.Function, Text, Name.Function),  # type: ignore[no-untyped-call]
                "arguments",
            ),
            (r"[A-Za-z_]\w*(?= *=(?!=)| +[-+*/^] )|ans\b", Name.Variable, "arguments"),
            (_NAME + _END, Name.Function, "arguments"),
            default("arguments"),
        ],
        "arguments": [
            include("substitutions"),
            (r"[\n;]", Text, "#pop"),
            (r"\[(?![-+]?\d)|\{(?=\s*\n|[a-z]\w+ )", Punctuation, "#pop"),
            (r"[][{}()]", Punctuation),
            (r'(?<![^\s{\[(])"', String, "quoted"),
            (r"(?<=\s)-[A-Za-z]\w+" + _END, Name.Attribute),
            (words(("else", "elseif", "then", "finally"), suffix=_END), Keyword),
            (
                rf"(?:0[xXbBoO][0-9A-Fa-f_]+|\.?\d[\d_.]*(?:[eE][-+]?\d+)?){_SUFFIX}|[¼-¾⅐-⅞]",
                Number,
            ),
            (r"[-+*/^%!<>=&|~]+|(?:xor|mod)(?= )", Operator),
            (r"\w+|[ \t]+|.", Text),
        ],
        "quoted": [
            include("substitutions"),
            (r'"', String, "#pop"),
            (r'[^"\\$]+|[\\$]', String),
        ],
        "substitutions": [
            (r"\\[\s\S]", String.Escape),
            (r"\$(?:\{[^{}\n]*\}|(?:\w|::)+)", Name.Variable),
        ],
    }

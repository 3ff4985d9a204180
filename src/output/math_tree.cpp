#include "output/math_tree.h"

#include <QHash>
#include <QRegularExpression>

namespace lb {
namespace {

using MathKind = MathNode::Kind;

/// By their commands.
QHash<QString, MathNode> mathSymbols() {
    QHash<QString, MathNode> symbols;
    const auto add = [&](MathKind kind, const QString& names, const QString& signs) {
        const QStringList each = names.split(' ');
        for (qsizetype index = 0; index < each.size(); ++index)
            symbols[each[index]] = {kind, signs.isEmpty() ? each[index] : signs.mid(index, 1)};
    };
    add(MathKind::Letter,
        "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
        "phi varphi chi psi omega ell",
        "αβγδεεζηθικλμνξπρστυφφχψωℓ");
    add(MathKind::Upright,
        "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega infty partial nabla ldots dots cdots circ degree prime "
        "angle langle rangle lfloor rfloor { } | % $ # & _",
        "ΓΔΘΛΞΠΣΦΨΩ∞∂∇………∘°′∠⟨⟩⌊⌋{}‖%$#&_");
    add(MathKind::Operator,
        "cdot times div pm approx le leq ge geq ne neq propto to rightarrow Rightarrow in sim odot otimes perp equiv",
        "·×÷±≈≤≤≥≥≠≠∝→→⇒∈∼⊙⊗⊥≡");
    add(MathKind::Upright, "vdots ddots top intercal vert lvert rvert Vert lVert rVert lceil rceil lbrace rbrace",
        "⋮⋱TT|||‖‖‖⌈⌉{}");
    add(MathKind::Operator, "mp ast mid parallel ll gg lt gt leftarrow gets mapsto Leftrightarrow implies",
        "∓*|∥≪≫<>←←↦⇔⇒");
    add(MathKind::Large, "sum prod int", "∑∏∫");
    add(MathKind::Function, "sin cos tan arcsin arccos arctan exp ln log min max lim det cot", {});
    add(MathKind::Space, ", : ; quad", "\u2009\u2005\u2004\u2003");
    symbols[" "] = {MathKind::Space, "\u2004"};
    symbols["qquad"] = {MathKind::Space, "\u2003\u2003"};
    for (const char* ignored : {"!", "nonumber", "notag", "displaystyle"})
        symbols[ignored] = {};
    return symbols;
}

/// What may stand in \begin{…}.
struct MathEnvironment {
    QString name;
    QString columns;
    QString fences; ///< Empty for none.
};

std::optional<MathEnvironment> mathEnvironment(const QString& name) {
    for (const MathEnvironment& each : std::initializer_list<MathEnvironment>{{"matrix", "c", {}},
                                                                              {"pmatrix", "c", "()"},
                                                                              {"bmatrix", "c", "[]"},
                                                                              {"vmatrix", "c", "||"},
                                                                              {"cases", "l", "{."},
                                                                              {"aligned", "rl", {}},
                                                                              {"align", "rl", {}},
                                                                              {"align*", "rl", {}}})
        if (each.name == name)
            return each;
    return std::nullopt;
}

void embolden(MathNode& node) {
    node.isBold = true;
    std::ranges::for_each(node.parts, embolden);
}

class MathParser {
public:
    explicit MathParser(QString tex) : m_tex(std::move(tex)) {}

    Result<MathNode> parse() {
        MathNode whole = row({});
        if (!m_error.isEmpty())
            return fail(m_error);
        return whole;
    }

private:
    bool atEnd() {
        while (m_at < m_tex.size() && m_tex[m_at].isSpace())
            ++m_at;
        return m_at >= m_tex.size() || !m_error.isEmpty();
    }

    bool takes(const QString& text) {
        const bool isNext =
            !atEnd() && QStringView(m_tex).mid(m_at).startsWith(text) &&
            !(text.back().isLetter() && m_at + text.size() < m_tex.size() && m_tex[m_at + text.size()].isLetter());
        m_at += isNext ? text.size() : 0;
        return isNext;
    }

    bool comes(const QString& text) {
        const qsizetype start = m_at;
        const bool isNext = takes(text);
        m_at = start;
        return isNext;
    }

    MathNode refuse(const QString& cause) {
        m_error = m_error.isEmpty() ? cause : m_error;
        return {};
    }

    MathNode row(const QString& closing) {
        MathNode made;
        while (closing.isEmpty() || !takes(closing)) {
            if (atEnd())
                return closing.isEmpty() ? made : refuse(closing + " is missing");
            extend(made);
        }
        return made;
    }

    void extend(MathNode& line) {
        MathNode next = withScripts(m_tex[m_at].isDigit() ? number() : atom());
        const bool isSign = line.parts.empty() || line.parts.back().kind == MathKind::Operator ||
                            QStringList{"(", ",\u2009", "["}.contains(line.parts.back().text);
        if (isSign && (next.text == "−" || next.text == "+"))
            next.kind = MathKind::Upright;
        line.parts.push_back(std::move(next));
    }

    /// The right side of an equation goes on from the left one, so a + at its start is no sign.
    MathNode cell(bool isRightSide) {
        MathNode made{MathKind::Row, {}, std::vector<MathNode>(isRightSide ? 1 : 0)};
        while (!atEnd() && !comes("&") && !comes("\\\\") && !comes("\\end"))
            extend(made);
        return made;
    }

    MathNode tableLine(bool holdsEquations) {
        static const QRegularExpression extraRoom(R"(\G\[-?[\d.]+(pt|em|ex|mm)\])");
        m_at += extraRoom.match(m_tex, m_at).capturedLength();
        MathNode line;
        do
            line.parts.push_back(cell(holdsEquations && line.parts.size() % 2 == 1));
        while (takes("&"));
        return line;
    }

    MathNode environment() {
        const QString name = words(MathKind::Upright).text;
        const auto kind = mathEnvironment(name);
        if (!kind)
            return refuse("\\begin{" + name + "} is not known");
        MathNode table{MathKind::Table, kind->columns};
        do
            table.parts.push_back(tableLine(table.holdsEquations()));
        while (takes("\\\\"));
        if (!takes("\\end") || words(MathKind::Upright).text != name)
            return refuse("\\end{" + name + "} is missing");
        if (const MathNode& last = table.parts.back(); last.parts.size() == 1 && last.parts[0].isEmpty())
            table.parts.pop_back(); // The last line may end with \\ like the others.
        return kind->fences.isEmpty() ? table : MathNode{MathKind::Fence, kind->fences, {table}};
    }

    MathNode number() {
        const qsizetype start = m_at;
        while (m_at < m_tex.size() && (m_tex[m_at].isDigit() || m_tex[m_at] == '.'))
            ++m_at;
        return {MathKind::Upright, m_tex.mid(start, m_at - start)};
    }

    MathNode withScripts(MathNode base) {
        MathNode scripts{MathKind::Scripts, {}, {std::move(base), {}, {}}};
        for (int count = 0; count < 2; ++count) {
            if (takes("_"))
                scripts.parts[1] = atom();
            else if (takes("^"))
                scripts.parts[2] = atom();
        }
        if (scripts.parts[2].text == "∘" && scripts.parts[1].isEmpty())
            return {MathKind::Row, {}, {scripts.parts[0], {MathKind::Upright, "°"}}};
        return scripts.parts[1].isEmpty() && scripts.parts[2].isEmpty() ? scripts.parts[0] : scripts;
    }

    MathNode atom() {
        constexpr int deepest = 24;
        if (atEnd() || m_depth == deepest)
            return refuse(m_depth == deepest ? "it is nested too deeply" : "something is missing at its end");
        ++m_depth;
        MathNode made = takes("{") ? row("}") : takes("\\") ? command() : character(m_tex[m_at++]);
        --m_depth;
        return made;
    }

    MathNode character(QChar sign) {
        if (sign == '}')
            return refuse("a } closes nothing");
        if (sign.isLetter())
            return {MathKind::Letter, sign};
        if (sign == '~')
            return {MathKind::Space, "\u2004"};
        if (QString("+-=<>*·×−≈≤≥").contains(sign))
            return {MathKind::Operator, sign == '-' ? QString("−") : sign};
        return {MathKind::Upright, sign == ',' ? QString(",\u2009") : sign == '\'' ? QString("′") : sign};
    }

    MathNode command() {
        static const QHash<QString, MathNode> symbols = mathSymbols();
        const qsizetype start = m_at++;
        while (m_at < m_tex.size() && m_tex[start].isLetter() && m_tex[m_at].isLetter())
            ++m_at;
        const QString name = m_tex.mid(start, m_at - start);
        if (name == "frac" || name == "dfrac" || name == "tfrac")
            return {MathKind::Fraction, {}, {atom(), atom()}};
        if (name == "sqrt") {
            const MathNode index = takes("[") ? row("]") : MathNode();
            return {MathKind::Root, {}, {atom(), index}};
        }
        if (const qsizetype accent = QStringList{"vec", "hat", "bar", "overline"}.indexOf(name); accent >= 0)
            return {MathKind::Accent, QString("→^¯¯").mid(accent, 1), {atom()}};
        if (name == "mathbf" || name == "boldsymbol") {
            MathNode bold = atom();
            embolden(bold);
            return bold;
        }
        if (name == "text" || name == "mathrm" || name == "operatorname")
            return words(name == "operatorname" ? MathKind::Function : MathKind::Upright);
        if (name == "begin")
            return environment();
        if (name == "end")
            return refuse("an \\end has no \\begin");
        if (name == "\\")
            return refuse("a new line needs \\begin{aligned} or a matrix around it");
        if (name == "left") {
            const QString opening = atom().text.left(1);
            const MathNode inside = row("\\right");
            return {MathKind::Fence, opening.leftJustified(1, '.') + atom().text.leftJustified(1, '.', true), {inside}};
        }
        return symbols.contains(name) ? symbols[name] : refuse('\\' + name + " is not known");
    }

    MathNode words(MathKind kind) {
        const qsizetype end = takes("{") ? m_tex.indexOf('}', m_at) : -1;
        if (end < 0)
            return refuse("words need { and }");
        const qsizetype start = std::exchange(m_at, end + 1);
        return {kind, m_tex.mid(start, end - start).replace(' ', u'\u00a0')};
    }

    QString m_tex;
    qsizetype m_at = 0;
    int m_depth = 0;
    QString m_error;
};

QString elementOf(const MathNode& node);

QString elementOfTable(const MathNode& table) {
    QString lines;
    for (const MathNode& line : table.parts) {
        lines += "<mtr>";
        for (size_t column = 0; column < line.parts.size(); ++column) {
            const QChar letter = table.alignmentOf(column);
            const QString side = letter == 'l' ? "left" : letter == 'r' ? "right" : "center";
            // Firefox reads the attribute, and Chromium only its own value of the style.
            lines +=
                QString("<mtd columnalign='%1' style='text-align:-webkit-%1%2'>")
                    .arg(side, table.holdsEquations() ? ";padding-" + QString(letter == 'r' ? "right" : "left") + ":0"
                                                      : QString()) +
                elementOf(line.parts[column]) + "</mtd>";
        }
        lines += "</mtr>";
    }
    return (table.holdsEquations() ? "<mtable displaystyle='true'>" : "<mtable>") + lines + "</mtable>";
}

QString elementOf(const MathNode& node) {
    const auto tag = [](const QString& name, const QString& inside, const QString& attributes = {}) {
        return '<' + name + attributes + '>' + inside + "</" + name + '>';
    };
    const auto part = [&](size_t index) { return elementOf(node.parts[index]); };
    const auto fence = [&](QChar sign) { return sign == '.' ? QString() : tag("mo", QString(sign).toHtmlEscaped()); };
    const QString text = node.text.toHtmlEscaped();
    QString all;
    switch (node.kind) {
    case MathKind::Letter:
        return tag("mi", text, node.isBold ? " mathvariant='normal' style='font-weight:bold'" : "");
    case MathKind::Upright:
        if (text.size() == 1 && QString("()[]|/").contains(text))
            return tag("mo", text, " stretchy='false' lspace='0' rspace='0'");
        return tag(!text.isEmpty() && text[0].isDigit() ? "mn" : "mtext", text);
    case MathKind::Space:
        return tag("mtext", text);
    case MathKind::Function:
        return tag("mo", text, " lspace='0.15em' rspace='0.15em'");
    case MathKind::Operator:
    case MathKind::Large:
        return tag("mo", text);
    case MathKind::Fraction:
        return tag("mfrac", part(0) + part(1));
    case MathKind::Root:
        return node.parts[1].isEmpty() ? tag("msqrt", part(0)) : tag("mroot", part(0) + part(1));
    case MathKind::Scripts:
        if (node.parts[1].isEmpty() || node.parts[2].isEmpty())
            return node.parts[1].isEmpty() ? tag("msup", part(0) + part(2)) : tag("msub", part(0) + part(1));
        return tag("msubsup", part(0) + part(1) + part(2));
    case MathKind::Accent:
        return tag("mover", part(0) + tag("mo", text), " accent='true'");
    case MathKind::Fence:
        if (node.text == "||" && node.parts[0].kind == MathKind::Table) // Few fonts can stretch a bar.
            return tag("mrow", part(0),
                       " style='border-left:0.06em solid; border-right:0.06em solid; margin:0 0.15em'");
        return tag("mrow", fence(node.text[0]) + part(0) + fence(node.text[1]));
    case MathKind::Table:
        return elementOfTable(node);
    case MathKind::Row:
        for (const MathNode& each : node.parts)
            all += elementOf(each);
    }
    return tag("mrow", all);
}

} // namespace

Result<MathNode> parseMath(const QString& tex) {
    constexpr int longest = 2000;
    return tex.size() > longest ? fail("it is too long") : MathParser(tex).parse();
}

QString mathMlOf(const MathNode& formula, bool isDisplayed) {
    return (isDisplayed ? "<math display='block'>" : "<math>") + elementOf(formula) + "</math>";
}

} // namespace lb

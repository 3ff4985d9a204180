#include "programs/translate/effect.h"

#include <QRegularExpression>

namespace lb {

namespace {

using TokenSpan = std::span<const Token>;

bool isAnyOf(const Token& token, std::initializer_list<const char*> words) {
    return std::ranges::any_of(words, [&](const char* word) { return token.isLike(word); });
}

class EffectReader {
public:
    explicit EffectReader(const Tokens& tokens) {
        for (const Token& token : tokens) { // Annotations may end right at the sign of the initializer.
            const bool endsAnnotations =
                token == ">=" && !m_tokens.empty() && (m_tokens.back() == ";" || m_tokens.back() == "<");
            if (endsAnnotations)
                appendCode(m_tokens, "> =", token.place);
            else
                m_tokens.push_back(token);
        }
    }

    Translated<Effect> read() {
        while (m_at < m_tokens.size())
            if (const Translated<> done = readTopLevel(); !done)
                return tl::unexpected(done.error());
        return std::move(m_effect);
    }

private:
    const Token& peek(size_t ahead = 0) const {
        return m_at + ahead < m_tokens.size() ? m_tokens[m_at + ahead] : m_none;
    }
    TokenSpan between(size_t first, size_t end) const {
        end = std::min(end, m_tokens.size());
        return TokenSpan(m_tokens).subspan(std::min(first, end), end - std::min(first, end));
    }
    void copyUpTo(size_t end) {
        appendTokens(m_effect.code, between(m_at, end));
        m_at = end;
    }

    /// The first of these signs from here on that is outside all brackets, or the end.
    size_t nextOf(std::initializer_list<const char*> signs) const {
        size_t at = m_at;
        while (at < m_tokens.size() && !isAnyOf(m_tokens[at], signs))
            at = closingBracket(m_tokens, at) + 1;
        return std::min(at, m_tokens.size());
    }

    Translated<> readTopLevel() {
        const Token& first = peek();
        if (first == ";" || (first == "}" && !m_buffer.isEmpty())) {
            m_buffer = first == "}" ? QString() : m_buffer;
            ++m_at;
        } else if (isAnyOf(first, {"technique", "technique9", "technique10", "technique11"})) {
            return readOneTechnique();
        } else if (first == "cbuffer" || first == "tbuffer") { // Its members become globals like any other.
            m_buffer = peek(1).text;
            m_at = nextOf({"{"}) + 1;
        } else if (first == "shared" && peek(1) == "cbuffer") {
            ++m_at;
        } else if (first == "struct") {
            readStruct();
        } else if (isFunction()) {
            readFunction();
        } else if (isAnyOf(first, {"static", "typedef", "groupshared"})) {
            copyUpTo(nextOf({";"}) + 1);
        } else {
            return readGlobals();
        }
        return {};
    }

    Translated<> readOneTechnique() {
        const size_t end = closingBracket(m_tokens, nextOf({"{"}));
        if (end >= m_tokens.size())
            return failAt(peek().place, "this technique has no closing brace");
        const TokenSpan whole = between(std::exchange(m_at, end + 1), end + 1);
        return readTechnique(whole, m_effect.globals).map([&](EffectTechnique technique) {
            m_effect.techniques.push_back(std::move(technique));
        });
    }

    void readStruct() {
        const size_t end = closingBracket(m_tokens, nextOf({"{"}));
        QStringList& semantics = m_effect.structSemantics[peek(1).text];
        for (size_t at = m_at; at + 1 < end; ++at)
            if (m_tokens[at] == ":")
                semantics << m_tokens[at + 1].text.toUpper();
        copyUpTo(end + 1);
        if (!peek().isWord() || peek(1).isWord())
            appendCode(m_effect.code, ";", m_effect.code.back().place);
        else // It is the type of a global, which may be initialized.
            copyUpTo(nextOf({";"}) + 1);
    }

    bool isFunction() const {
        const size_t sign = nextOf({"(", ";", "=", ":", "<", "{"});
        return sign < m_tokens.size() && m_tokens[sign] == "(";
    }

    void readFunction() {
        const size_t parameters = nextOf({"("});
        const size_t body = nextOf({"{", ";"});
        const size_t end = std::min(closingBracket(m_tokens, body) + 1, m_tokens.size());
        const size_t start = m_effect.code.size();
        if (body < m_tokens.size() && m_tokens[body] == "{" && parameters > m_at)
            m_effect.functions.push_back({m_tokens[parameters - 1].text, start, start + parameters - m_at,
                                          start + body - m_at, start + end - m_at});
        copyUpTo(end);
    }

    struct Declarator {
        Token name;
        TokenSpan sizes;
        TokenSpan initializer;
    };

    Translated<> readGlobals() {
        bool isConstant = false;
        Tokens type;
        for (; isAnyOf(peek(), {"uniform", "extern", "shared", "const", "volatile", "row_major", "column_major"});
             ++m_at)
            isConstant = isConstant || (peek() == "const" && (m_at == 0 || m_tokens[m_at - 1] != "uniform"));
        size_t typeEnd = m_at + (peek() == "unsigned" ? 2 : 1);
        if (peek(1) == "<")
            while (typeEnd < m_tokens.size() && m_tokens[typeEnd - 1] != ">")
                ++typeEnd;
        appendTokens(type, between(m_at, typeEnd));
        if (type.empty())
            return {};
        for (m_at = typeEnd;; ++m_at) {
            const auto declarator = readDeclarator(type.front());
            if (!declarator)
                return tl::unexpected(declarator.error());
            declare(type, *declarator, isConstant);
            if (peek() != ",")
                break;
        }
        if (peek() != ";" && m_tokens[std::min(m_at, m_tokens.size()) - 1] != "}")
            return failAt(m_tokens[std::min(m_at, m_tokens.size()) - 1].place, "expected ';' after this declaration");
        return {};
    }

    Translated<Declarator> readDeclarator(const Token& type) {
        if (!peek().isWord())
            return failAt(type.place, "expected a name after '" + type.text + '\'');
        Declarator declarator{peek()};
        EffectGlobal& global = m_effect.globals[peek().text] = {.buffer = m_buffer};
        const size_t sizes = ++m_at;
        while (peek() == "[")
            m_at = closingBracket(m_tokens, m_at) + 1;
        declarator.sizes = between(sizes, m_at);
        while (peek() == ":") {
            global.semantic = peek(2) == "(" ? global.semantic : peek(1).text;
            m_at = peek(2) == "(" ? closingBracket(m_tokens, m_at + 2) + 1 : m_at + 2; // register(…), packoffset(…)
        }
        if (peek() == "<") {
            const std::optional<size_t> end = readAnnotations(m_tokens, m_at, global);
            if (!end)
                return failAt(peek().place, "these annotations have no closing '>'");
            m_at = *end;
        }
        m_at += peek() == "=" && peek(1).isLike("sampler_state") ? 2 : 0;
        if (peek() == "{") {
            const size_t end = closingBracket(m_tokens, m_at);
            readStates(between(m_at + 1, end), global);
            m_at = end + 1;
        } else if (peek() == "=") {
            const size_t first = ++m_at;
            m_at = nextOf({",", ";"});
            declarator.initializer = between(first, m_at);
        }
        return declarator;
    }

    /// A plain `sampler` takes the shape of what reads it.
    QString samplerTypeOf(const QString& name) const {
        static const QRegularExpression lookup("^tex([123]D|CUBE)");
        for (size_t at = 0; at + 2 < m_tokens.size(); ++at)
            if (m_tokens[at + 2].text == name && m_tokens[at + 1] == "(") {
                if (const auto match = lookup.match(m_tokens[at].text); match.hasMatch())
                    return "sampler" + match.captured(1);
                if (m_tokens[at].text.startsWith("Sample"))
                    return "SamplerState";
            }
        return "sampler2D";
    }

    bool isSampledItself(const QString& name) const {
        return std::ranges::adjacent_find(m_tokens, [&](const Token& first, const Token& second) {
                   return first.text == name && (second == "." || second == "," || second == ")");
               }) != m_tokens.end();
    }

    void declare(Tokens type, const Declarator& declarator, bool isConstant) {
        const Token first = type.front();
        const QString& name = declarator.name.text;
        if (isAnyOf(first, {"string", "texture", "BlendState", "RasterizerState", "DepthStencilState"}) ||
            (first.text.startsWith("texture") && !isSampledItself(name)))
            return;
        if (isAnyOf(first,
                    {"VertexShader", "PixelShader", "GeometryShader"})) { // A pass may name it in place of a function.
            appendTokens(m_effect.globals[name].shader, declarator.initializer);
            return;
        }
        if (first.isLike("sampler"))
            type.front().text = samplerTypeOf(name);
        const auto write = [&](const QString& qualifier, const QString& prefix, TokenSpan initializer) {
            appendCode(m_effect.code, qualifier, first.place);
            appendTokens(m_effect.code, type);
            m_effect.code.push_back({prefix + name, declarator.name.place});
            appendTokens(m_effect.code, declarator.sizes);
            appendCode(m_effect.code, initializer.empty() ? QString() : "=", declarator.name.place);
            appendTokens(m_effect.code, initializer);
            appendCode(m_effect.code, ";", m_effect.code.back().place);
        };
        const EffectGlobal& global = m_effect.globals[name];
        const bool isUnsized = declarator.sizes.size() == 2;
        if (!declarator.initializer.empty() &&
            (isUnsized || (isConstant && global.semantic.isEmpty() && global.annotations.empty())))
            return write("static const", {}, declarator.initializer);
        write({}, {}, {});
        if (!declarator.initializer.empty())
            write("static", defaultPrefix, declarator.initializer);
    }

    Tokens m_tokens;
    const Token m_none;
    size_t m_at = 0;
    QString m_buffer;
    Effect m_effect;
};

} // namespace

Translated<Effect> readEffect(const Tokens& tokens) {
    return EffectReader(tokens).read();
}

} // namespace lb

#include "glsl/user_names.h"

#include "glsl/glsl_tokens.h"

#include <QStringList>

namespace lb {
namespace {

enum class Declared { No, Macro, Global, Function, Member, Local };

struct Word {
    GlslToken token;
    Declared declared = Declared::No;
    bool isSelected = false; ///< It stands after a dot.
    QString signature;
};

QString signatureAt(const std::vector<GlslToken>& tokens, size_t name) {
    QStringList types;
    for (size_t at = name + 2; at + 1 < tokens.size() && tokens[at].text != ")"; ++at)
        if (tokens[at].isWord() && tokens[at + 1].isWord() &&
            !QStringList{"in", "out", "inout", "const"}.contains(tokens[at].text))
            types << tokens[at].text;
    return tokens[name].text + '(' + types.join(',') + ')';
}

/// A word declares a name where it follows a type, or a comma in a list of declarations.
std::vector<Word> wordsOf(const QString& source) {
    const std::vector<GlslToken> tokens = glslTokens(source);
    std::vector<Word> words;
    std::vector<bool> blocks; // True for a struct's.
    int brackets = 0;
    bool inDeclaration = false;
    for (size_t at = 0; at < tokens.size(); ++at) {
        const GlslToken& token = tokens[at];
        const QString before = at > 0 ? tokens[at - 1].text : QString();
        const QString after = at + 1 < tokens.size() ? tokens[at + 1].text : QString();
        if (token.isWord())
            words.push_back(
                {token, token.inDirective && before == "define" ? Declared::Macro : Declared::No, before == "."});
        if (token.inDirective)
            continue;

        brackets += int(token.text == "(" || token.text == "[") - int(token.text == ")" || token.text == "]");
        if (token.text == "{")
            blocks.push_back(at > 1 && tokens[at - 2].text == "struct");
        if (token.text == "}" && !blocks.empty())
            blocks.pop_back();
        inDeclaration = inDeclaration && token.text != ";" && token.text != "{";

        const bool followsType = at > 0 && !tokens[at - 1].inDirective &&
                                 (before == "]" || (tokens[at - 1].isWord() &&
                                                    !QStringList{"return", "else", "case", "do"}.contains(before)));
        const bool endsName =
            QStringList{"(", "=", ";", ",", "[", "{", ")"}.contains(after) && !(after == "[" && before == "const");
        if (!token.isWord() || !endsName || !(followsType || (before == "," && inDeclaration && brackets == 0)))
            continue;
        Word& word = words.back();
        inDeclaration = brackets == 0;
        word.declared = !blocks.empty() && blocks.back()  ? Declared::Member
                        : !blocks.empty() || brackets > 0 ? Declared::Local
                        : after == "("                    ? Declared::Function
                                                          : Declared::Global;
        if (word.declared == Declared::Function)
            word.signature = signatureAt(tokens, at);
    }
    return words;
}

bool isGlobal(const Word& word) {
    return word.declared == Declared::Macro || word.declared == Declared::Global || word.declared == Declared::Function;
}

} // namespace

QSet<QString> globalNames(const QString& source) {
    QSet<QString> names;
    for (const Word& word : wordsOf(source))
        if (isGlobal(word))
            names << word.token.text << word.signature;
    names.remove({});
    return names;
}

QSet<QString> collidingNames(const QString& source, const QSet<QString>& ours, const QSet<QString>& offered) {
    QSet<QString> names;
    for (const Word& word : wordsOf(source)) {
        const QString& name = word.token.text;
        const bool collides = !offered.contains(name)
                                  ? ours.contains(name) && (isGlobal(word) || word.declared == Declared::Local)
                                  : word.declared == Declared::Global || offered.contains(word.signature);
        if (collides)
            names << name;
    }
    return names;
}

QString withPrefixed(const QString& source, const QSet<QString>& names) {
    QString renamed = source;
    const std::vector<Word> words = wordsOf(source);
    for (auto word = words.rbegin(); word != words.rend(); ++word)
        if (names.contains(word->token.text) && !word->isSelected && word->declared != Declared::Member)
            renamed.insert(word->token.start, userPrefix);
    return renamed;
}

QString macroEndings(const QString& source) {
    QString endings;
    for (const Word& word : wordsOf(source))
        if (word.declared == Declared::Macro && word.token.text != "LIGHTS_ALL_SIDES" &&
            word.token.text != "WHOLE_BRDF")
            endings += "\n#undef " + word.token.text;
    return endings;
}

} // namespace lb

#pragma once

#include <QStringList>

namespace lb {

/// The words of a name, each in one spelling: "gEyePosW" has camera, position and world.
class NameWords {
public:
    NameWords() = default;
    explicit NameWords(const QString& name);

    bool has(const char* word) const { return m_words.contains(QLatin1String(word)); }
    bool hasAny(std::initializer_list<const char*> words) const;
    /// Whether one follows the other directly.
    bool hasPair(const char* first, const char* second) const;
    /// Whether it has no words beyond these, apart from those that mean nothing.
    bool hasOnly(std::initializer_list<const char*> words) const;
    const QStringList& all() const { return m_words; }
    /// The words that we do not know, such as "rim" in rimColor.
    const QStringList& unknown() const { return m_unknown; }
    /// The last number in it, or -1.
    int number() const { return m_number; }

    NameWords& operator+=(const NameWords& other);

private:
    void addWord(const QString& word);

    QStringList m_words;
    QStringList m_unknown;
    int m_number = -1;
};

} // namespace lb

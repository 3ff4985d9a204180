#pragma once

#include "programs/shader_program.h"

#include <QSet>

namespace lb {

/// Reads the files that a program includes, within the limits, and adds them to its sources.
class Includes {
public:
    explicit Includes(ShaderProgram& program) : m_program(program) {}

    /// The place among the sources of the file that the source `from` names.
    Result<int> open(const QString& name, int from, int depth);
    /// A source as the preprocessor gets it. It is empty the second time if it says "#pragma once".
    QString textToPreprocess(int file);

private:
    ShaderProgram& m_program;
    QSet<int> m_seen;
    int m_openings = 0;
};

/// The same lines in ASCII, without comments and without the directives that we answer for ourselves.
QString readyToPreprocess(const QString& text);

} // namespace lb

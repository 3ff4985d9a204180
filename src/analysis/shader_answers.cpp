#include "analysis/shader_answers.h"

#include "base/files.h"
#include "base/text.h"
#include "programs/shader_text.h"

#include <QRegularExpression>

#include <set>

namespace lb {
namespace {

constexpr size_t mostShadersOfAStudent = 40;

QStringList wordsOfAnswerName(QString name) {
    static const QRegularExpression boundary("(?<=[a-z])(?=[A-Z])|(?<=\\D)(?=\\d)|(?<=\\d)(?=\\D)");
    static const QRegularExpression signs("[^\\p{L}\\d]+");
    return name.replace(boundary, " ").toLower().split(signs, Qt::SkipEmptyParts);
}

/// Of the tasks of its kind: the one whose number the path gives, or else the only one whose title shares a word with
/// it, or else all of them.
std::vector<int> stepsMeantBy(const QString& path, const Lesson& lesson, bool (*isOfKind)(const LessonStep&)) {
    static const QRegularExpression numbered(
        R"((?:(?<![a-z])(?:task|step|ex|exercise|q|question)[-_ ]?|(?:^|/))0?(\d{1,3})(?!\d))",
        QRegularExpression::CaseInsensitiveOption);
    std::vector<int> all;
    std::map<QString, std::set<int>> byTitleWord;
    for (int step = 1; step <= int(lesson.steps.size()); ++step) {
        if (!isOfKind(lesson.steps[size_t(step) - 1]))
            continue;
        all.push_back(step);
        for (const QString& word : wordsOfAnswerName(lesson.steps[size_t(step) - 1].title))
            byTitleWord[word].insert(step);
    }
    std::set<int> named;
    for (const QRegularExpressionMatch& match : numbered.globalMatch(path))
        if (std::ranges::count(all, match.captured(1).toInt()) > 0)
            named = {match.captured(1).toInt()};
    for (const QString& word : named.empty() ? wordsOfAnswerName(QFileInfo(path).completeBaseName()) : QStringList())
        if (word.size() > 3 && byTitleWord[word].size() == 1)
            named.insert(*byTitleWord[word].begin());
    return named.empty() ? all : std::vector(named.begin(), named.end());
}

/// What the two files of a pair have in common.
QString pairNameOf(const QString& path) {
    static const QRegularExpression stage(
        "^(vert(ex)?|frag(ment)?|pixel|shader|[vfp]sh?|glsl|hlsl|txt|(vertex|fragment)shader)$");
    QStringList words = wordsOfAnswerName(path);
    words.removeIf([](const QString& word) { return word.contains(stage); });
    return words.join(' ');
}

class ShaderSorter {
public:
    ShaderSorter(std::vector<ShaderFile>& files, const Lesson& lesson) : m_files(files), m_lesson(lesson) {}

    std::vector<OfferedAnswer> answers() {
        static const QRegularExpression model(R"(\bReflected\s+reflection\s*\()");
        std::map<ShaderRole, std::vector<ShaderFile*>> byRole;
        for (ShaderFile& file : m_files) {
            const ShaderRole role = roleOfShader(file.text);
            file.whyUnused = role > ShaderRole::Effect ? "not used: it is a " + nameOfRole(role)
                                                       : "not used: it holds no whole shader and no reflection model";
            if (role == ShaderRole::None && withoutComments(file.text).contains(model))
                offer({&file}, asksForAShader, [](const QStringList& texts) { return TaskAnswer{.shader = texts[0]}; });
            else
                byRole[role].push_back(&file);
        }
        for (ShaderFile* effect : byRole[ShaderRole::Effect])
            offer({effect}, asksForAProgram, [](const QStringList& texts) {
                return TaskAnswer{.program = ProgramSettings{.effect = {.source = texts[0]}}};
            });
        offerPairs(byRole[ShaderRole::Vertex], byRole[ShaderRole::Fragment]);
        for (ShaderFile& file : m_files)
            if (m_used.contains(file.index))
                file.whyUnused.clear();
        return m_offered;
    }

private:
    /// A stage without a partner is joined by the task's own.
    void offerPairs(const std::vector<ShaderFile*>& vertices, const std::vector<ShaderFile*>& fragments) {
        const auto program = [](const QStringList& texts) {
            return TaskAnswer{.program =
                                  ProgramSettings{.vertex = {.source = texts[1]}, .fragment = {.source = texts[0]}}};
        };
        std::set<ShaderFile*> paired;
        for (ShaderFile* fragment : fragments) {
            const QString name = pairNameOf(fragment->path);
            const auto alike =
                m_offered.size() < mostShadersOfAStudent
                    ? std::ranges::find(vertices, name, [](const ShaderFile* file) { return pairNameOf(file->path); })
                    : vertices.end();
            ShaderFile* vertex = alike != vertices.end() ? *alike : vertices.size() == 1 ? vertices.front() : nullptr;
            paired.insert(vertex);
            offer({fragment, vertex}, asksForAProgram, program);
        }
        for (ShaderFile* vertex : vertices)
            if (!paired.contains(vertex))
                offer({nullptr, vertex}, asksForAProgram, program);
    }

    void offer(const std::vector<ShaderFile*>& parts, bool (*isOfKind)(const LessonStep&),
               TaskAnswer (*answerOf)(const QStringList& texts)) {
        OfferedAnswer offered{
            .steps = stepsMeantBy((parts.front() ? parts.front() : parts.back())->path, m_lesson, isOfKind)};
        Result<> isUsable;
        if (offered.steps.empty())
            isUsable = fail(isOfKind == asksForAShader ? "not used: no task asks for a reflection model"
                                                       : "not used: no task asks for a whole program");
        if (m_offered.size() >= mostShadersOfAStudent)
            isUsable =
                fail(QString("not used: only a student's first %1 shaders are tried").arg(mostShadersOfAStudent));
        QStringList texts;
        for (const ShaderFile* part : parts) {
            texts << QString();
            m_openings = 0;
            if (part && isUsable)
                isUsable = appendWhole(*part, texts.last(), offered.files, 0);
        }
        if (!isUsable) {
            for (ShaderFile* part : parts)
                if (part)
                    part->whyUnused = isUsable.error().message;
            return;
        }
        offered.answer = answerOf(texts);
        m_used.insert(offered.files.begin(), offered.files.end());
        m_offered.push_back(offered);
    }

    Result<> appendWhole(const ShaderFile& file, QString& whole, std::vector<size_t>& used, int depth) {
        static const QRegularExpression include(R"(^\s*#\s*include\s*["<]([^">]*))");
        static const QRegularExpression once(R"(#[ \t]*pragma[ \t]+once\b)");
        constexpr int mostOpenings = 200;
        if (depth > maxIncludeDepth || ++m_openings > mostOpenings || whole.size() > maxShaderBytes)
            return fail("refused: its includes nest too deeply or are too large");
        if (depth == 0)
            m_opened.clear();
        if (!m_opened.insert(file.index).second && file.text.contains(once))
            return {};
        used.push_back(file.index);
        const QStringList lines = file.text.split('\n');
        const QStringList code = withoutComments(file.text).split('\n');
        for (qsizetype line = 0; line < lines.size(); ++line) {
            const auto match = include.match(code.value(line));
            if (!match.hasMatch()) {
                whole += lines[line] + '\n';
                continue;
            }
            const QString path =
                QDir::cleanPath(file.path.left(file.path.lastIndexOf('/') + 1) + match.captured(1).replace('\\', '/'));
            const auto found = std::ranges::find(m_files, path.toCaseFolded(),
                                                 [](const ShaderFile& other) { return other.path.toCaseFolded(); });
            if (found == m_files.end())
                return fail("refused: it includes " + inQuotes(match.captured(1)) +
                            ", which is not a shader of this submission");
            if (auto appended = appendWhole(*found, whole, used, depth + 1); !appended)
                return appended;
        }
        return {};
    }

    std::vector<ShaderFile>& m_files;
    const Lesson& m_lesson;
    std::vector<OfferedAnswer> m_offered;
    std::set<size_t> m_used;
    std::set<size_t> m_opened; ///< For the stage that is being put together.
    int m_openings = 0;
};

} // namespace

std::vector<OfferedAnswer> answersInShaders(std::vector<ShaderFile>& files, const Lesson& lesson) {
    return ShaderSorter(files, lesson).answers();
}

} // namespace lb

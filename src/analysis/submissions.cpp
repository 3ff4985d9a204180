#include "analysis/submissions.h"

#include "analysis/shader_answers.h"
#include "base/files.h"
#include "base/text.h"

#include <QRegularExpression>

namespace lb {
namespace {

/// Whose a file is, as far as its path tells.
struct Sender {
    QString key; ///< The same for all of one student's files.
    QString name;
    QString account;
    QString ownPath;      ///< As the student named it.
    bool isLoose = false; ///< It is in no folder or zip of a student's.
    bool isReceipt = false;
};

std::optional<Sender> senderOnPlatform(const QString& path) {
    static const QRegularExpression moodle(
        R"(^(?<key>(?:.*?/)??(?<name>[^/]+)_(?<id>\d+))_assignsubmission_(?:file|onlinetext)_?/?(?<own>.*)$)");
    static const QRegularExpression blackboard(
        R"(^(?<key>(?:.*?/)??[^/]+_(?<name>[^/_]+)_attempt_(?<id>\d{4}(?:-\d\d){5}))(?:_(?<own>.+)|\.txt)$)");
    static const QRegularExpression canvas(
        R"(^(?<folder>(?:.*?/)??)(?<name>[^/_\s]+)_(?<late>(?:LATE|late)_)?(?<id>\d{3,})_\d{3,}_(?<own>.+)$)");
    if (const auto match = moodle.match(path); match.hasMatch())
        return Sender{match.captured("key"), match.captured("name"),
                      match.captured("name") + ", " + match.captured("id"), match.captured("own")};
    if (const auto match = blackboard.match(path); match.hasMatch())
        return Sender{match.captured("key"),
                      match.captured("name"),
                      match.captured("name") + ", " + match.captured("id"),
                      match.captured("own"),
                      false,
                      match.captured("own").isEmpty()};
    if (const auto match = canvas.match(path); match.hasMatch())
        return Sender{
            match.captured("folder") + match.captured("name") + '_' + match.captured("id"), match.captured("name"),
            match.captured("name") + ", " + match.captured("id") + (match.captured("late").isEmpty() ? "" : ", late"),
            match.captured("own")};
    return std::nullopt;
}

/// `wrapper` holds the whole class.
Sender senderByPath(const HandedFile& file, const QString& wrapper) {
    const QString path = file.path.mid(wrapper.size());
    const QString first = path.section('/', 0, 0);
    const bool isZip = suffixOf(first) == "zip";
    if (isZip || path.contains('/'))
        return {wrapper + first, isZip ? first.chopped(4) : first, {}, path.section('/', 1)};
    // "ada" for ada.vert, ada_task2.glsl and ada-frag.txt.
    static const QRegularExpression notAName(
        R"([-_ ]*(?<![a-z])((task|step|ex|q)[-_ ]?\d+|vert(ex)?|frag(ment)?|[vfp]s)(?![a-z])|[-_ ]\d\d?$|^\d\d?$)",
        QRegularExpression::CaseInsensitiveOption);
    const QString name = path.section('.', 0, 0).remove(notAName);
    return {wrapper + name + '*', name.isEmpty() ? wrapper.section('/', -2, -2) : name, {}, path, true};
}

/// The folders and zips that all files lie in, with a slash at the end.
QString wrapperOf(const std::vector<HandedFile>& files) {
    std::optional<QString> common;
    for (const HandedFile& file : files) {
        if (file.kind == HandedFile::Kind::Litter || file.kind == HandedFile::Kind::Zip)
            continue;
        if (!common)
            common = file.path.left(file.path.lastIndexOf('/') + 1);
        while (!file.path.startsWith(*common))
            common = common->left(common->chopped(1).lastIndexOf('/') + 1);
    }
    return common.value_or(QString());
}

class ClassSorter {
public:
    ClassSorter(const HandedIn& handedIn, const Lesson& lesson) : m_files(handedIn.files), m_lesson(lesson) {}

    SortedClass sorted() {
        const QString wrapper = wrapperOf(m_files);
        std::map<QString, std::vector<size_t>> bySender;
        for (const HandedFile& file : m_files) {
            m_senders.push_back(senderOnPlatform(file.path).value_or(senderByPath(file, wrapper)));
            m_class.files.push_back(firstUseOf(file, m_senders.back()));
            if (file.kind != HandedFile::Kind::Litter && !holdsSeveralSenders(file, wrapper))
                bySender[m_senders.back().key].push_back(m_senders.size() - 1);
        }
        for (const auto& [key, files] : bySender)
            addSubmissionsOf(files);
        std::ranges::stable_sort(m_class.submissions, {}, &Submission::path);
        for (size_t row = 0; row < m_class.submissions.size(); ++row)
            for (const size_t file : m_class.submissions[row].files)
                m_class.files[file].submission = row;
        return m_class;
    }

private:
    static FileUse firstUseOf(const HandedFile& file, const Sender& sender) {
        switch (file.kind) {
        case HandedFile::Kind::Zip:
            return {file.path, "unpacked"};
        case HandedFile::Kind::Litter:
            return {file.path, "not used: a system or a tool left it there"};
        case HandedFile::Kind::Refused:
            return {file.path, "refused: " + file.problem, true};
        case HandedFile::Kind::Other:
            return {file.path, "not used: it is neither a file of answers nor a shader", true};
        default:
            return {file.path, sender.isReceipt ? "the platform's receipt" : ""};
        }
    }

    bool holdsSeveralSenders(const HandedFile& file, const QString& wrapper) const {
        const QString inside = file.path + '/';
        if (file.kind != HandedFile::Kind::Zip || senderOnPlatform(file.path))
            return false;
        const auto first = std::ranges::lower_bound(m_files, inside, {}, &HandedFile::path);
        return wrapper.startsWith(inside) ||
               std::any_of(first,
                           std::find_if(first, m_files.end(),
                                        [&](const HandedFile& other) { return !other.path.startsWith(inside); }),
                           [](const HandedFile& other) { return senderOnPlatform(other.path).has_value(); });
    }

    /// Each file of answers has a row of its own. Shaders join it only if it is the sender's only one.
    void addSubmissionsOf(const std::vector<size_t>& files) {
        Submission rest = emptySubmissionOf(files);
        std::vector<Submission> withAnswers;
        for (const size_t file : files) {
            const HandedFile& handed = m_files[file];
            if (handed.kind == HandedFile::Kind::Answers ||
                (handed.kind == HandedFile::Kind::Refused && isAnswersFile(handed.path)))
                addAnswersFile(withAnswers.emplace_back(Submission{.student = rest.student, .account = rest.account}),
                               file);
            else
                rest.files.push_back(file);
        }
        addShaders(rest);
        if (withAnswers.size() == 1) {
            std::ranges::copy(rest.files, std::back_inserter(withAnswers[0].files));
            std::ranges::copy(rest.offered, std::back_inserter(withAnswers[0].offered));
        } else if (!rest.offered.empty() || (withAnswers.empty() && !m_senders[files.front()].isLoose)) {
            m_class.submissions.push_back(rest);
        }
        for (Submission& submission : withAnswers) {
            if (withAnswers.size() > 1 && !rest.account.isEmpty())
                submission.problems
                    << QString("it is one of %1 files of answers from this student").arg(withAnswers.size());
            m_class.submissions.push_back(submission);
        }
    }

    Submission emptySubmissionOf(const std::vector<size_t>& files) const {
        const Sender& sender = m_senders[files.front()];
        Submission submission{sender.isLoose ? m_files[files.front()].path : sender.key, sender.name, sender.account};
        for (const size_t file : files) {
            static const QRegularExpression named(R"(^Name: (.+) \((.+)\)\s*$)", QRegularExpression::MultilineOption);
            if (m_senders[file].account.endsWith(", late"))
                submission.account = m_senders[file].account;
            if (const auto match = named.match(
                    m_senders[file].isReceipt ? QString::fromUtf8(asUtf8(m_files[file].bytes.left(4096))) : QString());
                match.hasMatch()) {
                submission.student = match.captured(1);
                submission.account = match.captured(2) + ',' + sender.account.section(',', -1);
            }
        }
        return submission;
    }

    void addAnswersFile(Submission& submission, size_t index) {
        const HandedFile& file = m_files[index];
        submission.path = file.path;
        submission.files = {index};
        submission.answersFile = index;
        const auto answers =
            file.kind == HandedFile::Kind::Refused ? fail(file.problem) : parseAnswers(file.bytes, m_lesson);
        if (submission.account.isEmpty() || (answers && !answers->student.isEmpty()))
            submission.student = answers ? answers->student : QString();
        if (!answers) {
            submission.problems << file.path.section('/', -1) + ": " + answers.error().message;
            m_class.files[index].use = "refused: " + answers.error().message;
            m_class.files[index].isOverlooked = true;
            return;
        }
        for (const auto& [step, answer] : answers->bySteps)
            if (m_lesson.steps[size_t(step) - 1].isTask())
                submission.offered.push_back({answer, {step}, {index}});
        if (submission.offered.empty())
            m_class.files[index].use = "read: it answers no task";
    }

    void addShaders(Submission& submission) {
        std::vector<ShaderFile> shaders;
        for (const size_t file : submission.files)
            if (m_files[file].kind == HandedFile::Kind::Text && !m_senders[file].isReceipt)
                shaders.push_back(
                    {file, m_senders[file].ownPath,
                     QString::fromUtf8(asUtf8(m_files[file].bytes)).replace("\r\n", "\n").replace('\r', '\n')});
        submission.offered = answersInShaders(shaders, m_lesson);
        for (const ShaderFile& shader : shaders) {
            m_class.files[shader.index].use = shader.whyUnused;
            m_class.files[shader.index].isOverlooked = !shader.whyUnused.isEmpty();
        }
    }

    const std::vector<HandedFile>& m_files;
    const Lesson& m_lesson;
    std::vector<Sender> m_senders;
    SortedClass m_class;
};

} // namespace

SortedClass sortIntoSubmissions(const HandedIn& handedIn, const Lesson& lesson) {
    return ClassSorter(handedIn, lesson).sorted();
}

} // namespace lb

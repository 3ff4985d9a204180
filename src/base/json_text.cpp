#include "base/json_text.h"

#include "base/files.h"
#include "base/text.h"

#include <QRegularExpression>

#include <cstring>

namespace lb {
namespace {

/// Finds what is wrong with a text before any of it is built in memory.
class JsonChecker : public nlohmann::json_sax<Json> {
public:
    explicit JsonChecker(const QByteArray& text) : m_text(text) {}

    QString problem;

    bool null() override { return true; }
    bool boolean(bool) override { return true; }
    bool number_integer(number_integer_t) override { return true; }
    bool number_unsigned(number_unsigned_t) override { return true; }
    bool number_float(number_float_t, const string_t&) override { return true; }
    bool string(string_t&) override { return true; }
    bool binary(binary_t&) override { return true; }
    bool start_object(size_t) override { return enter(); }
    bool start_array(size_t) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool key(string_t&) override {
        // Ordered objects are searched key by key, so a huge one would take hours to build.
        constexpr int maxKeys = 10000;
        if (++m_keyCounts.back() > maxKeys)
            problem = QString("an object has more than %1 keys").arg(maxKeys);
        return problem.isEmpty();
    }

    bool parse_error(size_t position, const std::string&, const Json::exception& error) override {
        static const QRegularExpression jargon(
            R"(^\[.*?\] (parse error.*?: )?(syntax error .*? - )?|; last read: .*')");
        const QString before = QString::fromUtf8(m_text.left(qsizetype(position) - 1)).replace("\r\n", "\n");
        problem =
            QString("line %1, column %2: ").arg(before.count('\n') + 1).arg(before.size() - before.lastIndexOf('\n')) +
            QString::fromUtf8(error.what()).remove(jargon).left(200);
        return false;
    }

private:
    bool enter() {
        m_keyCounts.push_back(0);
        if (m_keyCounts.size() > maxJsonDepth)
            problem = QString("is nested deeper than the limit of %1 levels").arg(maxJsonDepth);
        return problem.isEmpty();
    }

    bool leave() {
        m_keyCounts.pop_back();
        return true;
    }

    const QByteArray& m_text;
    std::vector<int> m_keyCounts;
};

/// Makes a space of each comma between a value and its closing bracket, so that columns stay what they were.
void blankTrailingCommas(QByteArray& text) {
    qsizetype comma = -1;
    char before = '[';
    const auto endOf = [&](const char* mark, qsizetype from) {
        const qsizetype found = text.indexOf(mark, from);
        return found < 0 ? text.size() : found + qsizetype(std::strlen(mark)) - 1;
    };
    for (qsizetype at = 0; at < text.size(); ++at) {
        const char letter = text.at(at);
        if (letter == '/') {
            at = endOf(at + 1 < text.size() && text.at(at + 1) == '*' ? "*/" : "\n", at + 2);
        } else if (!std::isspace(uchar(letter))) {
            if ((letter == ']' || letter == '}') && comma >= 0)
                text[comma] = ' ';
            comma = letter == ',' && before != '[' && before != '{' ? at : -1;
            before = letter;
            while (letter == '"' && ++at < text.size() && text.at(at) != '"')
                at += text.at(at) == '\\' ? 1 : 0;
        }
    }
}

void appendJson(std::string& out, const Json& json, size_t indent) {
    if (json.is_number_float() && std::abs(json.get<double>()) < 1e15 && json == std::floor(json.get<double>())) {
        out += std::to_string(json.get<int64_t>());
        return;
    }
    if (json.is_primitive() || json.empty()) {
        out += json.dump(-1, ' ', false, Json::error_handler_t::replace);
        return;
    }
    const auto isShort = [](const Json& item) { return item.is_number() || item.is_boolean(); };
    const bool oneLine = json.is_array() && std::all_of(json.begin(), json.end(), isShort);
    out += json.is_array() ? '[' : '{';
    for (auto item = json.begin(); item != json.end(); ++item) {
        if (item != json.begin())
            out += oneLine ? ", " : ",";
        if (!oneLine)
            out += '\n' + std::string(indent + 2, ' ');
        if (json.is_object())
            out += Json(item.key()).dump() + ": ";
        appendJson(out, *item, indent + 2);
    }
    if (!oneLine)
        out += '\n' + std::string(indent, ' ');
    out += json.is_array() ? ']' : '}';
}

} // namespace

Result<Json> parseJson(const QByteArray& bytes) {
    QByteArray text = asUtf8(bytes);
    while (text.endsWith('\0') || text.endsWith('\x1a')) // Padding, and the end-of-file mark of DOS.
        text.chop(1);
    if (text.trimmed().isEmpty())
        return fail("is empty");
    if (!text.contains('\n'))
        text.replace('\r', '\n');
    blankTrailingCommas(text);

    JsonChecker checker(text);
    if (!Json::sax_parse(text.cbegin(), text.cend(), &checker, Json::input_format_t::json, true, true))
        return fail(checker.problem);
    return Json::parse(text.cbegin(), text.cend(), nullptr, false, true);
}

Result<Json> readJsonFile(const QString& path, QStringList* warnings) {
    const auto bytes = readFile(path, maxJsonBytes);
    if (!bytes)
        return fail(bytes);
    auto json = parseJson(*bytes);
    if (!isInForeignCodePage(*bytes))
        return json ? json : fail(path, json);

    const QString advice = path + ": is not UTF-8, so its names and paths may be garbled; save it as UTF-8";
    if (json && warnings)
        *warnings << advice;
    return json ? json : fail(advice, json);
}

QByteArray formatJson(const Json& json) {
    std::string text;
    appendJson(text, json, 0);
    return QByteArray::fromStdString(text + '\n');
}

} // namespace lb

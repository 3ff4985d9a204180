#include "import/fbx_records.h"

#include <QtEndian>

#include <algorithm>
#include <charconv>

namespace lb {
namespace {

constexpr int deepestFbxRecord = 16;
constexpr size_t fbxArrayHeader = 12; // Its length, whether it is deflated, and its size in the file.

template <class Number>
Number fbxNumberAt(std::string_view bytes, size_t at = 0) {
    return at + sizeof(Number) <= bytes.size() ? qFromLittleEndian<Number>(bytes.data() + at) : Number(0);
}

template <class Number>
Number fbxNumberIn(std::string_view word) {
    Number number = 0;
    std::from_chars(word.data(), word.data() + word.size(), number);
    return number;
}

size_t fbxSizeOf(char type) {
    switch (type) {
    case 'C':
    case 'B':
        return 1;
    case 'Y':
        return 2;
    case 'I':
    case 'F':
        return 4;
    case 'L':
    case 'D':
        return 8;
    default:
        return 0;
    }
}

std::vector<FbxValue> binaryFbxValues(std::string_view bytes) {
    std::vector<FbxValue> values;
    while (!bytes.empty()) {
        const char type = bytes[0];
        const bool isString = type == 'S' || type == 'R';
        const size_t start = isString ? 5 : 1;
        const size_t size = isString              ? fbxNumberAt<quint32>(bytes, 1)
                            : fbxSizeOf(type) > 0 ? fbxSizeOf(type)
                                                  : fbxArrayHeader + fbxNumberAt<quint32>(bytes, 9);
        if (start + size > bytes.size())
            break;
        values.push_back({type, bytes.substr(start, size)});
        bytes.remove_prefix(start + size);
    }
    return values;
}

/// `file` ends where the parent does. `Offset` is as wide as the file's version has it.
template <class Offset>
void readBinaryFbx(FbxRecord& parent, std::string_view file, size_t at, int depth) {
    constexpr size_t header = 3 * sizeof(Offset) + 1;
    while (depth < deepestFbxRecord && at + header <= file.size()) {
        const size_t end = fbxNumberAt<Offset>(file, at);
        const size_t valueBytes = fbxNumberAt<Offset>(file, at + 2 * sizeof(Offset));
        const size_t nameBytes = fbxNumberAt<quint8>(file, at + header - 1);
        const size_t values = at + header + nameBytes;
        if (end > file.size() || end < values || valueBytes > end - values)
            return;
        FbxRecord record{file.substr(at + header, nameBytes), binaryFbxValues(file.substr(values, valueBytes))};
        readBinaryFbx<Offset>(record, file.substr(0, end), values + valueBytes, depth + 1);
        parent.children.push_back(std::move(record));
        at = end;
    }
}

/// Takes the text before `end`, and drops `end` itself.
std::string_view takeUntil(std::string_view& text, char end) {
    const std::string_view taken = text.substr(0, text.find(end));
    text.remove_prefix(std::min(text.size(), taken.size() + 1));
    return taken;
}

bool endsFbxWord(char letter) {
    return uchar(letter) <= ' ' || letter == ',' || letter == ':' || letter == '{' || letter == '}';
}

void readTextFbx(FbxRecord& parent, std::string_view& text, int depth) {
    const auto add = [&](char type, std::string_view bytes) {
        if (!parent.children.empty())
            parent.children.back().values.push_back({type, bytes});
    };
    while (!text.empty()) {
        const char first = text[0];
        if (first == ';') {
            takeUntil(text, '\n');
        } else if (first == '"') {
            text.remove_prefix(1);
            add('S', takeUntil(text, '"'));
        } else if (first == '*') {
            takeUntil(text, '{');
            std::string_view array = takeUntil(text, '}');
            takeUntil(array, ':');
            add('*', array);
        } else if (endsFbxWord(first)) {
            text.remove_prefix(1);
            if (first == '}')
                return;
            if (first == '{' && !parent.children.empty() && depth < deepestFbxRecord)
                readTextFbx(parent.children.back(), text, depth + 1);
        } else {
            const std::string_view word(text.begin(), std::ranges::find_if(text, endsFbxWord));
            text.remove_prefix(word.size());
            if (text.starts_with(':'))
                parent.children.push_back({word});
            else
                add('w', word);
        }
    }
}

} // namespace

double FbxValue::number() const {
    if (type == 'w')
        return fbxNumberIn<double>(bytes);
    return type == 'D' ? fbxNumberAt<double>(bytes) : type == 'F' ? fbxNumberAt<float>(bytes) : double(integer());
}

qint64 FbxValue::integer() const {
    switch (type) {
    case 'w':
        return fbxNumberIn<qint64>(bytes);
    case 'C':
    case 'B':
        return fbxNumberAt<quint8>(bytes);
    case 'Y':
        return fbxNumberAt<qint16>(bytes);
    case 'I':
        return fbxNumberAt<qint32>(bytes);
    case 'L':
        return fbxNumberAt<qint64>(bytes);
    default:
        return 0;
    }
}

std::vector<double> FbxValue::numbers() const {
    std::vector<double> list;
    if (type == '*') {
        for (std::string_view rest = bytes; !rest.empty();) {
            const std::string_view item = takeUntil(rest, ',');
            if (const size_t start = item.find_first_not_of(" \t\r\n"); start != std::string_view::npos)
                list.push_back(fbxNumberIn<double>(item.substr(start)));
        }
    } else if (type == 'b' || type == 'c' || type == 'i' || type == 'l' || type == 'f' || type == 'd') {
        const char itemType = char(type - 'a' + 'A');
        const size_t size = fbxSizeOf(itemType);
        QByteArray items(bytes.data() + fbxArrayHeader, qsizetype(bytes.size() - fbxArrayHeader));
        if (fbxNumberAt<quint32>(bytes, 4) != 0) // Qt wants a guess at the size in front, and grows from there.
            items = qUncompress(QByteArray("\0\0\1\0", 4) + items);
        for (size_t at = 0; at + size <= size_t(items.size()); at += size)
            list.push_back(FbxValue{itemType, {items.constData() + at, size}}.number());
    }
    return list;
}

const FbxRecord& FbxRecord::operator[](std::string_view childName) const {
    static const FbxRecord none;
    const auto found = std::ranges::find(children, childName, &FbxRecord::name);
    return found == children.end() ? none : *found;
}

FbxRecord readFbxRecords(std::string_view bytes) {
    constexpr size_t versionAt = 23;
    FbxRecord root;
    if (!bytes.starts_with("Kaydara FBX Binary"))
        readTextFbx(root, bytes, 0);
    else if (fbxNumberAt<quint32>(bytes, versionAt) >= 7500)
        readBinaryFbx<quint64>(root, bytes, versionAt + 4, 0);
    else
        readBinaryFbx<quint32>(root, bytes, versionAt + 4, 0);
    return root;
}

} // namespace lb

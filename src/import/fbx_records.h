#pragma once

#include <QByteArray>

#include <string_view>
#include <vector>

namespace lb {

/// One value as the file stores it. It is decoded only when asked for, so the large arrays cost nothing.
struct FbxValue {
    char type = 'S'; ///< The binary format's letter; in a text file 'S' for a string, 'w' for a word, '*' for an array.
    std::string_view bytes;

    double number() const;
    qint64 integer() const;
    /// Empty if it is no array, or a damaged one.
    std::vector<double> numbers() const;
};

/// A node of an FBX file's tree. What is asked for and absent is an empty record or value.
struct FbxRecord {
    std::string_view name;
    std::vector<FbxValue> values;
    std::vector<FbxRecord> children;

    const FbxRecord& operator[](std::string_view childName) const;
    FbxValue value(size_t index = 0) const { return index < values.size() ? values[index] : FbxValue(); }
};

/// Reads a text or binary file as far as it makes sense. The records point into `bytes`.
FbxRecord readFbxRecords(std::string_view bytes);

} // namespace lb

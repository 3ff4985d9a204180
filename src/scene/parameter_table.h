#pragma once

#include "scene/parameter.h"

#include <QHash>

#include <algorithm>
#include <deque>
#include <functional>
#include <optional>

namespace lb {

struct Scene;

/// A parameter, bound to the member of `Owner` that holds it.
template <class Owner>
struct Field : Parameter {
    using Condition = std::function<bool(const Owner&, const Scene&)>;

    std::function<Value(const Owner&)> get;
    std::function<void(Owner&, const Value&)> store;
    Condition applies = [](const Owner&, const Scene&) { return true; };

    void set(Owner& owner, const Value& value) const { store(owner, isSet(value) ? value : defaultValue); }

    Field& within(double min, double max) { return limits = slider = {min, max}, *this; }
    Field& usually(double min, double max) { return slider = {min, max}, *this; }
    Field& onLogScale() { return logarithmic = true, *this; }
    Field& in(const QString& unitName) { return unit = unitName, *this; }
    Field& components(const QStringList& labels) { return componentLabels = labels, *this; }
    Field& neverZero() { return nonZero = true, *this; }
    Field& saveAlways() { return alwaysSaved = true, *this; }
    Field& following(const QString& otherKey) { return follows = otherKey, *this; }
    Field& when(const Condition& condition) { return applies = condition, *this; }
};

/// The accessor for a chain of members: at(&Scene::camera, &Camera::fov).
template <class... Members>
auto at(Members... members) {
    return [=](auto& owner) -> auto& { return (owner.*....*members); };
}

/// The parameters of one struct, in the order of the file and the panels. Defaults are those of `Owner{}`.
template <class Owner>
class ParameterTable {
public:
    auto begin() const { return m_fields.begin(); }
    auto end() const { return m_fields.end(); }

    const Field<Owner>* find(const QString& key) const {
        const auto index = m_indexOfKey.constFind(key);
        return index == m_indexOfKey.constEnd() ? nullptr : &m_fields[*index];
    }

    /// The value in effect: the parameter's own, or that of the one it follows.
    Value effective(const Owner& owner, const Field<Owner>& field) const {
        const Value own = field.get(owner);
        return isSet(own) ? own : find(field.follows)->get(owner);
    }

    /// Names the group of the parameters that are added next.
    void group(const QString& name) { m_group = name; }

    template <class Access>
    Field<Owner>& add(Kind kind, const QString& key, Access access, const QString& label, const QString& help,
                      const std::vector<Choice>& choices = {}) {
        return addComputed(
            kind, key, [=](const Owner& owner) { return toValue(access(owner), choices); },
            [=](Owner& owner, const Value& value) { fromValue(access(owner), value, choices); }, label, help, choices);
    }

    /// For a value that is not simply a member.
    Field<Owner>& addComputed(Kind kind, const QString& key, const decltype(Field<Owner>::get)& get,
                              const decltype(Field<Owner>::store)& store, const QString& label, const QString& help,
                              const std::vector<Choice>& choices = {}) {
        m_indexOfKey[key] = m_fields.size();
        Field<Owner>& field = m_fields.emplace_back();
        static_cast<Parameter&>(field) = {
            .key = key, .label = label, .help = help, .group = m_group, .kind = kind, .choices = choices};
        field.get = get;
        field.store = store;
        field.defaultValue = get(Owner{});
        if (kind == Kind::Color)
            field.within(0, 1e6).usually(0, 1).components({"R", "G", "B"});
        return field;
    }

    /// Adds the parameters of a struct inside the owner. The one whose key is empty gets `prefix` itself.
    template <class Inner, class Read, class Write>
    void embed(const QString& prefix, const ParameterTable<Inner>& table, Read read, Write write,
               const QString& leftOutGroup = {}) {
        for (const Field<Inner>& inner : table) {
            if (inner.group == leftOutGroup)
                continue;
            Field<Owner>& field = m_fields.emplace_back();
            static_cast<Parameter&>(field) = inner;
            field.key = inner.key.isEmpty() ? prefix : prefix + '.' + inner.key;
            field.get = [=](const Owner& owner) { return inner.get(read(owner)); };
            field.store = [=](Owner& owner, const Value& value) {
                Inner changed = read(owner);
                inner.store(changed, value);
                write(owner, changed);
            };
            field.applies = [=](const Owner& owner, const Scene& scene) { return inner.applies(read(owner), scene); };
            m_indexOfKey[field.key] = m_fields.size() - 1;
        }
    }

    Field<Owner>& operator[](const QString& key) { return m_fields[m_indexOfKey.value(key)]; }

private:
    // An enum's values are the indices of its choices.
    template <class T>
    static Value toValue(const T& member, const std::vector<Choice>& choices) {
        if constexpr (std::is_enum_v<T>)
            return choices[size_t(member)].key;
        else if constexpr (std::is_same_v<T, int>)
            return double(member);
        else if constexpr (std::is_same_v<T, std::optional<Color>>)
            return member ? Value(*member) : Value();
        else
            return member;
    }

    template <class T>
    static void fromValue(T& member, const Value& value, const std::vector<Choice>& choices) {
        if constexpr (std::is_enum_v<T>)
            member = T(std::ranges::find(choices, std::get<QString>(value), &Choice::key) - choices.begin());
        else if constexpr (std::is_same_v<T, int>)
            member = int(std::get<double>(value));
        else if constexpr (std::is_same_v<T, std::optional<Color>>)
            member = isSet(value) ? T(std::get<Color>(value)) : std::nullopt;
        else
            member = std::get<T>(value);
    }

    std::deque<Field<Owner>> m_fields;
    QHash<QString, size_t> m_indexOfKey;
    QString m_group;
};

} // namespace lb

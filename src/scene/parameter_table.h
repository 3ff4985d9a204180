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
    Field& asLength() { return isLength = true, *this; }
    Field& zeroIs(const QString& text) { return zeroText = text, *this; }
    Field& alsoCalled(const QString& names) { return otherNames = names, *this; }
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

template <class Owner>
class ParameterTable;

/// A list of records, bound to the member of `Owner` that holds it. Their keys are paths such as "cameras.2.fov".
template <class Owner>
struct ListField : ListParameter {
    std::function<size_t(const Owner&)> size;
    /// Replaces the records with so many that have their defaults.
    std::function<void(Owner&, size_t count)> reset;
    std::function<void(Owner&, size_t place)> remove;
    /// The parameters and lists of the record at a place. Where there is none they read defaults, and store nothing.
    std::function<ParameterTable<Owner>(size_t place)> record;
    /// One field of that table, which is far quicker to make.
    std::function<std::optional<Field<Owner>>(size_t place, const QString& path)> field;
    /// A record's parameter, which lives as long as the program.
    std::function<const Parameter*(const QString& path)> describe;
};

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

    const std::deque<ListField<Owner>>& lists() const { return m_lists; }

    /// A path that leads into a list: "cameras.2.fov" is the key "fov" at place 2.
    struct Step {
        const ListField<Owner>* list;
        std::optional<size_t> place; ///< Nothing if that part is no number.
        QString rest;
    };

    std::optional<Step> stepInto(const QString& path) const {
        for (const ListField<Owner>& list : m_lists) {
            if (!path.startsWith(list.key + '.'))
                continue;
            const QString inside = path.mid(list.key.size() + 1);
            bool isNumber = false;
            const size_t place = inside.section('.', 0, 0).toUShort(&isNumber);
            return Step{&list, isNumber ? std::optional(place) : std::nullopt, inside.section('.', 1)};
        }
        return std::nullopt;
    }

    // These three also find what is inside lists, however deep.

    const Parameter* describe(const QString& path) const {
        if (const auto step = stepInto(path))
            return step->place ? step->list->describe(step->rest) : nullptr;
        return find(path);
    }

    std::optional<Field<Owner>> fieldAt(const QString& path) const {
        if (const auto step = stepInto(path))
            return step->place ? step->list->field(*step->place, step->rest) : std::nullopt;
        return find(path) ? std::optional(*find(path)) : std::nullopt;
    }

    std::optional<ListField<Owner>> listAt(const QString& path) const {
        if (const auto step = stepInto(path))
            return step->place ? step->list->record(*step->place).listAt(step->rest) : std::nullopt;
        const auto own = std::ranges::find(m_lists, path, &ListField<Owner>::key);
        return own == m_lists.end() ? std::nullopt : std::optional(*own);
    }

    /// The value in effect: the parameter's own, or that of the one it follows.
    Value effective(const Owner& owner, const Field<Owner>& field) const {
        const Value own = field.get(owner);
        return isSet(own) || field.follows.isEmpty() ? own : find(field.follows)->get(owner);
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

    /// Adds the parameters and lists of a struct inside the owner. The one whose key is empty gets `prefix` itself.
    /// `read` gives that struct, and `change` runs a function on it.
    template <class Inner>
    void embed(const QString& prefix, const ParameterTable<Inner>& table,
               const std::type_identity_t<std::function<const Inner&(const Owner&)>>& read,
               const std::type_identity_t<std::function<void(Owner&, const std::function<void(Inner&)>&)>>& change,
               const std::optional<QString>& leftOutGroup = {}) {
        for (const Field<Inner>& inner : table) {
            if (inner.group == leftOutGroup)
                continue;
            Field<Owner>& field = m_fields.emplace_back(lifted(inner, read, change));
            field.key = joinedKey(prefix, inner.key);
            m_indexOfKey[field.key] = m_fields.size() - 1;
        }
        for (const ListField<Inner>& inner : table.lists()) {
            if (inner.group == leftOutGroup)
                continue;
            ListField<Owner>& list = m_lists.emplace_back();
            static_cast<ListParameter&>(list) = inner;
            list.key = joinedKey(prefix, inner.key);
            list.after = joinedKey(prefix, inner.after);
            list.size = [=](const Owner& owner) { return inner.size(read(owner)); };
            list.reset = [=](Owner& owner, size_t count) { change(owner, [&](Inner& in) { inner.reset(in, count); }); };
            list.remove = [=](Owner& owner, size_t place) {
                change(owner, [&](Inner& in) { inner.remove(in, place); });
            };
            list.describe = inner.describe;
            list.field = [=](size_t place, const QString& path) {
                const auto field = inner.field(place, path);
                return field ? std::optional(lifted(*field, read, change)) : std::nullopt;
            };
            list.record = [=](size_t place) {
                ParameterTable<Owner> record;
                record.embed({}, inner.record(place), read, change);
                return record;
            };
        }
    }

    /// The same for a struct that an accessor leads to.
    template <class Inner, class Access>
    void embedMember(const QString& prefix, const ParameterTable<Inner>& table, Access access,
                     const std::optional<QString>& leftOutGroup = {}) {
        embed(
            prefix, table, [=](const Owner& owner) -> const Inner& { return access(owner); },
            [=](Owner& owner, const auto& change) { change(access(owner)); }, leftOutGroup);
    }

    /// Adds a std::vector or an IdList, from its item `first` on. `table` must outlive this one.
    template <class Record, class Access>
    ListField<Owner>& addList(const QString& key, Access access, const ParameterTable<Record>& table,
                              const QString& noun, size_t limit, size_t first = 0) {
        ListField<Owner>& list = m_lists.emplace_back();
        static_cast<ListParameter&>(list) = {key, noun, limit, m_fields.back().key, m_group};
        list.size = [=](const Owner& owner) { return access(owner).size() - first; };
        list.reset = [=](Owner& owner, size_t count) {
            std::vector<Record> records(access(owner).begin(), access(owner).begin() + std::ptrdiff_t(first));
            records.resize(first + count);
            access(owner).assign(records.begin(), records.end());
        };
        list.remove = [=](Owner& owner, size_t place) {
            access(owner).erase(access(owner).begin() + std::ptrdiff_t(first + place));
        };
        list.describe = [&table](const QString& path) { return table.describe(path); };
        const auto readerOf = [=](size_t place) {
            return [=](const Owner& owner) -> const Record& {
                static const Record missing{};
                return first + place < access(owner).size() ? access(owner)[first + place] : missing;
            };
        };
        const auto changerOf = [=](size_t place) {
            return [=](Owner& owner, const auto& change) {
                first + place < access(owner).size() ? change(access(owner)[first + place]) : void();
            };
        };
        list.field = [=, &table](size_t place, const QString& path) {
            const auto field = table.fieldAt(path);
            return field ? std::optional(lifted(*field, readerOf(place), changerOf(place))) : std::nullopt;
        };
        list.record = [=, &table](size_t place) {
            ParameterTable<Owner> record;
            record.embed({}, table, readerOf(place), changerOf(place));
            return record;
        };
        return list;
    }

    Field<Owner>& operator[](const QString& key) { return m_fields.at(m_indexOfKey.value(key, m_fields.size())); }

private:
    /// The field of a struct inside the owner, as one of the owner's.
    template <class Inner, class Read, class Change>
    static Field<Owner> lifted(const Field<Inner>& inner, const Read& read, const Change& change) {
        Field<Owner> field;
        static_cast<Parameter&>(field) = inner;
        field.get = [read, get = inner.get](const Owner& owner) { return get(read(owner)); };
        field.store = [change, store = inner.store](Owner& owner, const Value& value) {
            change(owner, [&](Inner& changed) { store(changed, value); });
        };
        field.applies = [read, applies = inner.applies](const Owner& owner, const Scene& scene) {
            return applies(read(owner), scene);
        };
        return field;
    }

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
    std::deque<ListField<Owner>> m_lists;
    QHash<QString, size_t> m_indexOfKey;
    QString m_group;
};

} // namespace lb

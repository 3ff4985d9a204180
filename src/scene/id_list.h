#pragma once

#include <algorithm>
#include <compare>
#include <vector>

namespace lb {

/// Names one item of an IdList, wherever it moves and whatever else is removed.
template <class Item>
struct Id {
    int number = 0;

    bool operator==(const Id&) const = default;
};

/// A list whose items keep their ids. Files count places instead, so ids are never saved.
template <class Item>
class IdList {
public:
    IdList() = default;
    IdList(std::initializer_list<Item> items) { replace(items); }

    auto begin() { return m_items.begin(); }
    auto end() { return m_items.end(); }
    auto begin() const { return m_items.begin(); }
    auto end() const { return m_items.end(); }
    size_t size() const { return m_items.size(); }
    bool empty() const { return m_items.empty(); }
    Item& operator[](size_t place) { return m_items[place]; }
    const Item& operator[](size_t place) const { return m_items[place]; }
    const std::vector<Item>& items() const { return m_items; }

    /// Past the end, the id that an item added there will get. A file may refer to a light before it has one.
    Id<Item> idAt(size_t place) const { return place < size() ? m_ids[place] : Id<Item>{m_next + int(place - size())}; }
    /// Past the end if it is not in the list.
    size_t placeOf(Id<Item> id) const {
        if (size_t(id.number) < size() && m_ids[size_t(id.number)] == id)
            return size_t(id.number);
        return size_t(std::ranges::find(m_ids, id) - m_ids.begin() + std::max(id.number - m_next, 0));
    }
    Item* find(Id<Item> id) { return placeOf(id) < size() ? &m_items[placeOf(id)] : nullptr; }
    const Item* find(Id<Item> id) const { return placeOf(id) < size() ? &m_items[placeOf(id)] : nullptr; }

    Id<Item> add(Item item) {
        m_items.push_back(std::move(item));
        return m_ids.emplace_back(Id<Item>{m_next++});
    }

    void erase(typename std::vector<Item>::iterator item) {
        m_ids.erase(m_ids.begin() + (item - m_items.begin()));
        m_items.erase(item);
    }

    void remove(Id<Item> id) {
        if (const size_t place = placeOf(id); place < size())
            erase(begin() + std::ptrdiff_t(place));
    }

    void swap(size_t first, size_t second) {
        std::swap(m_items[first], m_items[second]);
        std::swap(m_ids[first], m_ids[second]);
    }

    /// Each new item takes over the id of the one that stood in its place.
    void replace(std::vector<Item> items) {
        m_items = std::move(items);
        while (m_ids.size() < size())
            m_ids.push_back({m_next++});
        m_ids.resize(size());
    }

    template <class Iterator>
    void assign(Iterator first, Iterator last) {
        replace({first, last});
    }

    bool operator==(const IdList& other) const { return m_items == other.m_items && m_ids == other.m_ids; }

private:
    std::vector<Item> m_items;
    std::vector<Id<Item>> m_ids;
    int m_next = 0;
};

} // namespace lb

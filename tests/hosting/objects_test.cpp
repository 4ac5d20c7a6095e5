// `Object` itself, with no VM.
#include <cmath>
#include <stdexcept>

#include "hosting/scripts.hpp"

namespace lockstep::hosting {

struct Point {
  int x;
  int y;
};

}  // namespace lockstep::hosting

template <>
struct lockstep::ObjectConversion<lockstep::hosting::Point> {
  static Object to_object(const hosting::Point& point) { return std::pair(point.x, point.y); }

  static Result<hosting::Point> from_object(const Object& object) {
    const auto parts = object.as<std::pair<int, int>>();
    if (!parts) return parts.error();
    return hosting::Point{parts->first, parts->second};
  }
};

namespace lockstep::hosting {

TEST_CASE("an object keeps the kind of what it was made from", "[embedding]") {
  const std::string long_text(100, 'x');
  CHECK(to_string(Object::list({nullptr, false, 0, 0.0, "", 7U, 0.5F, "it's"})) ==
        R"([None, False, 0, 0.0, '', 7, 0.5, "it's"])");
  CHECK(Object(long_text).text() == long_text);
  CHECK(Object(std::string("a\0b", 3)).text().size() == 3);
  CHECK(Object(false) != Object(0));
  CHECK(Object(1) != Object(1.0));
  CHECK(to_string(std::map<std::string, std::vector<int>>{{"a", {1}}, {"b", {}}}) == "{'a': [1], 'b': []}");
  CHECK(to_string(std::tuple(std::set{2, 1}, std::optional<int>(), std::vector{true})) == "({1, 2}, None, [True])");
  CHECK(to_string(Object::tuple({Object::set(), Object::frozen_set({1}), Object::tuple({1})})) ==
        "(set(), frozenset({1}), (1,))");
  CHECK(to_string(std::vector<Point>{{1, 2}}) == "[(1, 2)]");
  CHECK_THROWS_AS(Object(UINT64_MAX), std::out_of_range);
  CHECK_THROWS_WITH(Object("a").integer(), "expected int, found 'a'");
  CHECK_THROWS_AS(Object(1).items(), std::logic_error);
}

TEST_CASE("no conversion loses a value or its kind", "[embedding]") {
  CHECK(Object(2.5).as<int>().error().message == "expected int, found 2.5");
  CHECK_FALSE(Object(2.0).as<int>());
  CHECK_FALSE(Object(true).as<int>());
  CHECK_FALSE(Object(1).as<bool>());
  CHECK_FALSE(Object(1).as<std::string>());
  CHECK(Object(300).as<std::uint8_t>().error().message == "expected an int from 0 to 255, found 300");
  CHECK_FALSE(Object(-1).as<std::size_t>());
  CHECK(*Object(3).as<double>() == 3.0);
  CHECK_FALSE(Object((1LL << 53) + 1).as<double>());
  CHECK_FALSE(Object(INT64_MAX).as<double>());
  CHECK(*Object::tuple({1, 2}).as<std::vector<int>>() == std::vector{1, 2});
  CHECK(Object::list({1, "2"}).as<std::vector<int>>().error().message == "expected int, found '2'");
  CHECK_FALSE(Object::set({1}).as<std::vector<int>>());
  CHECK(Object::list({3, 4}).as<Point>()->y == 4);
  CHECK(Object::list({3}).as<Point>().error().message == "expected a tuple of 2, found [3]");
  CHECK(Object::dictionary({{"a", 1}}).as<std::unordered_map<std::string, double>>()->at("a") == 1.0);

  CHECK(Result<std::int64_t>(2.5).error().kind == ErrorKind::Type);
  CHECK_FALSE(Result<std::int64_t>(std::nan("")));
  CHECK_FALSE(Result<std::int64_t>(0x1p63));
  CHECK(*Result<std::int64_t>(-2.0) == -2);
  CHECK_FALSE(Result<int>(5'000'000'000));
  CHECK_FALSE(Result<unsigned>(-1));
  CHECK_FALSE(Result<bool>(2));
  CHECK(*Result<std::int64_t>(true) == 1);
}

TEST_CASE("an opaque object comes back only as what it was", "[embedding]") {
  Point point{1, 2};
  const Object lent = Object::lend(point, "Point");
  CHECK(lent.as<std::shared_ptr<Point>>()->get() == &point);
  CHECK(lent.as<std::shared_ptr<const Point>>()->get() == &point);
  CHECK_FALSE(lent.as<std::shared_ptr<int>>());
  CHECK_FALSE(Object::lend(std::as_const(point)).as<std::shared_ptr<Point>>());
  CHECK(lent == Object::lend(point));
  CHECK(lent != Object::lend(point.x));
}

TEST_CASE("a dictionary finds a key, and an object's depth is bounded", "[embedding]") {
  const Object prices = Object::dictionary({{"tea", 3}, {1, "one"}, {"tea", 4}});
  CHECK(*prices.find("tea") == 4);
  CHECK(prices.find(true) == nullptr);
  Object nested;
  for (std::uint32_t depth = 0; depth < Object::max_depth; ++depth) nested = Object::list({nested});
  CHECK_THROWS_AS(Object::list({nested}), std::length_error);
}

}  // namespace lockstep::hosting

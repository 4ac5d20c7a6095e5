#lang python
import time


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


leap_day = time.gmtime(1709251199.5)
print(tuple(leap_day), leap_day.tm_yday, leap_day.tm_gmtoff, time.gmtime(-1)[:6])
# expect: (2024, 2, 29, 23, 59, 59, 3, 60, 0) 60 0 (1969, 12, 31, 23, 59, 59)
print(time.asctime(leap_day), time.strftime("%A %-d %B %Y, %I:%M %p %z, 100%%", leap_day))
# expect: Thu Feb 29 23:59:59 2024 Thursday 29 February 2024, 11:59 PM +0000, 100%
print(time.strftime("%F %T %G-W%V-%u %U %W %j %e|%^b", time.gmtime(1609459200)))
# expect: 2021-01-01 00:00:00 2020-W53-5 00 00 001  1|JAN
attempt(lambda: time.strftime("%Y", (2020, 13, 1, 0, 0, 0, 0, 1, 0)))  # expect: ValueError month out of range
attempt(lambda: time.struct_time([1]))
# expect: TypeError time.struct_time() takes an at least 9-sequence (1-sequence given)

print(time.strptime("5 mar 68  7:09 PM", "%d %b %y %I:%M %p")[:], time.strptime("112", "%m%d")[:3])
# expect: (2068, 3, 5, 19, 9, 0, 0, 65, -1) (1900, 11, 2)
print(time.strptime("2023 00 Mon", "%Y %W %a")[:3], time.strptime("2024 60", "%Y %j")[:3])
# expect: (2022, 12, 26) (2024, 2, 29)
print(time.strptime("1", "%d"))
# expect: time.struct_time(tm_year=1900, tm_mon=1, tm_mday=1, tm_hour=0, tm_min=0, tm_sec=0, tm_wday=0, tm_yday=1, tm_isdst=-1)
attempt(lambda: time.strptime("2023-02-29", "%Y-%m-%d"))  # expect: ValueError day is out of range for month
attempt(lambda: time.strptime("12:30", "%H"))  # expect: ValueError unconverted data remains: :30
attempt(lambda: time.strptime("noon", "%H"))  # expect: ValueError time data 'noon' does not match format '%H'

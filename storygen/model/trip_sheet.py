"""The columns of the trips that storygen writes for a spreadsheet, and reads back."""

# Our name for each, and its heading. These are a file format, and so the same in every language.
TRIP_SHEET = {
    "trip": "Trip",
    "day": "Days",
    "unit": "Unit",
    "position": "Position",
    "type": "Type",
    "train": "Train",
    "line": "Line",
    "kind": "Kind",
    "activity": "Activity",
    "from": "From",
    "from_name": "From name",
    "from_track": "From track",
    "dep": "Departure",
    "dep_offset": "Departure offset",
    "to": "To",
    "to_name": "To name",
    "to_track": "To track",
    "arr": "Arrival",
    "arr_offset": "Arrival offset",
    "km": "km",
    "next": "Next duty",
    "note": "Note",
}

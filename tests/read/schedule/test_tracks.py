import pytest

import storygen


def tracks(folder, name, text):
    (folder / name).write_text(text)
    return [(trip.origin_track, trip.destination_track) for trip in storygen.load(folder / name).trips]


def trip_with(track):
    return f"trips:\n- {{from: X, dep: 6:00, to: Y, arr: 7:00, units: [a], track: {track}}}\n"


@pytest.mark.parametrize(
    ("typed", "read"), [("03", ("03", "")), ("{to: 5a}", ("", "5a")), ("{from: 1, to: 2}", ("1", "2"))]
)
def test_in_yaml(typed, read, tmp_path):
    assert tracks(tmp_path, "a.yaml", trip_with(typed)) == [read]


@pytest.mark.parametrize(("typed", "cause"), [("[1, 2]", "one for each end"), ("{form: 1}", "from")])
def test_a_fault_has_its_line(typed, cause, tmp_path):
    with pytest.raises(storygen.ContentError, match=rf"a\.yaml:2.*{cause}"):
        tracks(tmp_path, "a.yaml", trip_with(typed))


@pytest.mark.parametrize(
    ("header", "row", "read"),
    [
        ("Unit,From,Dep,To,Arr,Arrival platform,Dep track", "a,X,6:00,Y,7:00,2,1", ("1", "2")),
        ("Umlauf,Von,Gleis,Ab,Nach,Gleis,An", "a,X,1,6:00,Y,2,7:00", ("1", "2")),
        ("Unit,From,Dep,Track,To,Arr", "a,X,6:00,1,Y,7:00", ("1", "")),
        ("Unit,From,Track,Dep,To,Arr", "a,X,1,6:00,Y,7:00", ("1", "")),
        ("Unit,From,Dep,To,Arr,Track", "a,X,6:00,Y,7:00,1", ("", "")),
        ("Unit,From,Dep,To,Arr,Voie d'arrivée", "a,X,6:00,Y,7:00,B", ("", "B")),
    ],
)
def test_in_a_table(header, row, read, tmp_path):
    assert tracks(tmp_path, "a.csv", f"{header}\n{row}\n") == [read]


def test_in_a_feed(tmp_path):
    files = {
        "stops": "stop_id,stop_name,parent_station,platform_code\n"
        "X,Ash,,\nX1,Ash,X,1\nY,Birch,,\nY2,Birch - Bay 2b,Y,",
        "routes": "route_id,route_short_name,route_type\nr,R,2",
        "trips": "route_id,service_id,trip_id,block_id\nr,s,t,a",
        "calendar_dates": "service_id,date,exception_type\ns,20261221,1",
        "stop_times": "trip_id,stop_sequence,stop_id,arrival_time,departure_time\n"
        "t,1,X1,06:00:00,06:00:00\nt,2,Y2,07:00:00,07:00:00",
    }
    (tmp_path / "feed").mkdir()
    for name, text in files.items():
        (tmp_path / "feed" / f"{name}.txt").write_text(text)
    assert tracks(tmp_path, "a.yaml", "source: feed") == [("1", "2b")]

import json


def test_catch_up_patches_one_graph_or_all(weakdom, tmp_path):
    weakdom("build", "deps", "deps.csv")
    (tmp_path / "next.csv").write_text("source,target\napp,web\napp,db\nweb,libc\ndb,libc\nweb,ssl\n007,\n")
    weakdom("sync", "deps", "next.csv")
    assert weakdom("catch-up", "deps")[:2] == (0, "deps has caught up\n")
    (report,) = json.loads(weakdom("catch-up", "--all", "--json").out)
    assert (report["patched"], report["pending"], report["lag_seconds"]) == (True, 0, 0)
    assert "labels have been patched since" in weakdom("status").out
    assert weakdom("catch-up").code == 2

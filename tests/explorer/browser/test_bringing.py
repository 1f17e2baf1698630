"""Drawing, pasting and uploading; decompositions; and keeping all of it."""

import json
import re
from urllib.parse import parse_qs, urlsplit

import networkx as nx
from playwright.sync_api import expect

from explorer._model.saved import from_link
from tests.explorer.browser.driver import (
    choose_pattern,
    choose_sample,
    deletion_set,
    download,
    expect_facts,
    expect_step,
    go_to,
    open_app,
    rows,
    upload,
    view,
)


def wait_for_edges_in_address(page, edges):
    def holds_them(address):
        (code,) = parse_qs(urlsplit(address).query)["run"]
        return len(from_link(code).drawing.edges) == edges

    page.wait_for_url(holds_them)


def test_draw_undo_reload_and_solve(app):
    view(app, "Draw")
    app.get_by_role("button", name="Clear", exact=True).click()
    expect(app.get_by_label("Edge list")).to_have_value("")
    box = app.get_by_role("application").bounding_box()
    places = [(200, 100), (200, 300), (350, 200), (500, 100), (500, 300)]
    places = [(box["x"] + x, box["y"] + y) for x, y in places]
    for place in places:
        app.mouse.click(*place)
    for u, v in [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2), (0, 3)]:
        app.mouse.move(*places[u])
        app.mouse.down()
        app.mouse.move(*places[v], steps=4)
        app.mouse.up()
    expect(app.get_by_text("5 vertices · 7 edges")).to_be_visible()
    wait_for_edges_in_address(app, 7)
    app.get_by_role("button", name="Undo").click()
    expect(app.get_by_text("5 vertices · 6 edges")).to_be_visible()
    wait_for_edges_in_address(app, 6)

    app.reload()
    expect(app.get_by_text("5 vertices · 6 edges")).to_be_visible()
    app.get_by_role("button", name="Explore this graph").click()
    expect_facts(app, "5 vertices")
    expect(app.locator("button.optimum")).to_have_text("Optimum 0")
    choose_pattern(app, "C₃", "C3-deletion")
    assert deletion_set(app) == ["c"]
    positions = json.loads(download(app, "Save file"))["positions"]
    assert positions["a"][0] == positions["b"][0] < positions["c"][0] < positions["d"][0]
    view(app, "Draw")
    expect(app.get_by_text("5 vertices · 6 edges")).to_be_visible()


def test_bad_input_is_named_and_the_graph_stays(app):
    upload(app, "broken.gr", "p tw 3 2\n1 2\n2 9\n")
    expect(app.get_by_role("alert")).to_contain_text(re.compile("broken.gr.*Line 3"))
    expect_facts(app, "9 vertices")


def test_pasted_names_stay_text_and_the_other_reading_is_offered(app):
    names = ["<img src=x>", "**b**", ":smile:", "$x_1$"]
    app.get_by_role("button", name="Paste").click()
    lines = ["source,target", *(f"{u},{v}" for u, v in nx.utils.pairwise(names))]
    app.get_by_label("A graph as text").fill("\n".join(lines))
    app.get_by_role("button", name="Read it").click()
    expect_facts(app, "4 vertices")
    app.locator("button.optimum").click()
    app.get_by_role("button", name="Try a set of your own").click()
    expect(app.get_by_role("group", name="Your set").get_by_role("button")).to_have_text(
        sorted(names)
    )
    expect(app.get_by_role("button", name="✓ 4 vertices, 3 edges")).to_be_visible()
    for size in (6, 4, 6):
        app.get_by_role("button", name=f"{size} vertices, ").click()
        expect_facts(app, f"{size} vertices")
    choose_sample(app, "The wheel")
    expect_facts(app, "8 vertices")
    wait_for_edges_in_address(app, 14)
    app.reload()
    app.get_by_role("button", name="Back to your last graph").click()
    expect_facts(app, "6 vertices")


def test_a_file_of_several_graphs_and_a_generator(app):
    upload(app, "two.g6", b"".join(nx.to_graph6_bytes(nx.cycle_graph(n)) for n in (4, 7)))
    expect_facts(app, "4 vertices")
    app.get_by_role("combobox", name="Which graph").click()
    app.get_by_role("option").nth(1).click()
    expect_facts(app, "7 vertices")
    app.get_by_role("button", name="Generate").click()
    app.get_by_role("spinbutton").fill("11")
    app.get_by_role("button", name="Make it").click()
    expect_facts(app, "11 vertices")


def test_a_wrong_decomposition_is_refused_and_a_right_one_used(app):
    choose_sample(app, "The 6-cycle")
    expect_facts(app, "6 vertices")
    view(app, "Decomposition")
    app.get_by_text("Text and files").click()
    bags = app.get_by_role("textbox", name="for each bag")
    bags.fill("b 1 a b c x y\nb 2 c z\n1 2")
    app.get_by_role("button", name="Use these bags").click()
    expect(app.get_by_role("alert")).to_contain_text(re.compile("(a–z|z–a) is in no bag"))
    expect(app.locator(".vertex.culprit")).to_have_text(["a", "z"])
    expect(bags).to_have_value("b 1 a b c x y\nb 2 c z\n1 2")
    bags.fill("b 1 a b c x y\nb 2 a c z\n1 2")
    app.get_by_role("button", name="Use these bags").click()
    expect(app.get_by_text("width 4 · 2 bags")).to_be_visible()
    app.get_by_role("combobox", name="Root").click()
    app.get_by_role("option", name="Bag 2").click()
    expect(app.get_by_role("combobox", name="Root")).to_have_value("Bag 2: {a, c, z}")
    view(app, "Explore")
    expect_facts(app, "width 4")
    assert json.loads(download(app, "Save file"))["decomposition"]["root"] == 1


def test_a_saved_file_and_a_link_reopen_the_same_table(app, address):
    choose_pattern(app, "paw", "paw-deletion")
    go_to(app, 14)
    table = rows(app).all_text_contents()
    expect(app).to_have_url(re.compile("step=14"))
    view(app, "Export")
    saved = download(app, "Save as a file")
    link = app.get_by_test_id("stCode").inner_text()

    open_app(app, address)
    expect(app.locator(".masthead h1")).to_have_text("C4-deletion")
    upload(app, "mine.json", saved)
    expect_step(app, 14)
    expect(rows(app)).to_have_text(table)
    open_app(app, link)
    expect_step(app, 14)
    expect(rows(app)).to_have_text(table)
    open_app(app, link[:120])
    expect(app.get_by_role("alert")).to_contain_text("The link is damaged")


def test_a_graph_too_large_for_a_link_survives_a_reload_and_stays_private(app, address):
    upload(app, "path.txt", "\n".join(f"{v} {v + 1}" for v in range(3999)))
    expect_facts(app, "4,000 vertices")
    go_to(app, 5000)
    expect(app).to_have_url(re.compile("kept=.*step=5000"))
    other = app.context.new_page()
    open_app(other, address)
    expect_facts(other, "9 vertices")
    app.reload()
    expect_facts(app, "4,000 vertices")
    expect_step(app, 5000)

from tests.tools.selection.drives import candidate, codes, select

WINCH = ("40 cv", "90 rpm", "winch")  # 5,990 N·m, size 2.5


def test_the_thicker_of_two_shafts_takes_the_rigid_hub():
    assert candidate("aee", *WINCH, ["115 mm", "95 mm"], form="E4").size == "2.5"
    assert candidate("aee", *WINCH, ["115 mm", "95 mm"]).size == "3.5"


def test_one_shaft_may_stand_for_both_so_it_takes_the_flexible_hub():
    assert candidate("aee", *WINCH, ["115 mm"], form="E4").size == "3.5"


def test_a_shaft_under_the_smallest_bore_leaves_no_size():
    found = candidate("aee", *WINCH, ["30 mm", "60 mm"])
    assert (found.size, found.rejected.size, found.deciding_check) == (None, "2.5", "min_bore")


def test_vertical_shafts_choose_the_vertical_form_and_rule_out_the_others():
    assert candidate("aee", *WINCH, vertical=True).form == "E2V"
    assert candidate("aee", *WINCH, vertical=True, form="E2").reason.notice.code == "horizontal_form"


def test_a_long_gap_chooses_the_spacer_form_if_the_spacer_fits():
    found = candidate("aee", *WINCH, gap="95 mm")
    assert (found.form, found.size) == ("HEE E2", "2.5")
    assert candidate("aee", *WINCH, gap="90 mm").deciding_check == "spacer_gap"


def test_a_form_alone_means_aee():
    assert [found.family for found in select("", *WINCH, form="hee").candidates] == ["aee"]


def test_heat_calls_for_another_grease():
    assert codes(select("aee", *WINCH, temperature="95 °C").warnings) == ["other_grease"]
    assert codes(select("aee", *WINCH, temperature="90 °C").warnings) == []


def test_a_lost_factor_is_ours_and_says_so():
    result = select("aee", "150 cv", "300 rpm", "crusher", hours_per_day=8)
    assert result.candidates[0].formula.service_factor == 3
    assert [erratum.used for erratum in result.errata] == ["3.0"]

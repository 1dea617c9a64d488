"""What both browsers measure of an embedded drawing."""

EMBEDS = ("rail/depot", "rail/week", "odd%20ones/long", "odd%20ones/changes")
FRAMES = ((1000, 720), (700, 480), (360, 720), (360, 260))

# Run within the frame: how far its own page scrolls, and the share of its height that the picture has.
FIT = """(() => {
    const { scrollWidth, scrollHeight } = document.body;
    const picture = document.querySelector(".pane:not([hidden]) .viewport, .board-window")
        .getBoundingClientRect();
    const share = (Math.min(picture.bottom, innerHeight) - picture.top) / innerHeight;
    return Math.max(scrollWidth - innerWidth, scrollHeight - innerHeight) <= 0 && share >= 0.8;
})()"""

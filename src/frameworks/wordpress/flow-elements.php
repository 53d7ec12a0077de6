<?php
/**
 * Plugin Name:       Flow Elements
 * Description:       Diagrams in posts and pages: a block that you draw or write Mermaid in, and a shortcode that shows a file.
 * Version:           0.0.0
 * Requires at least: 6.1
 * Requires PHP:      7.4
 * License:           MIT
 * Update URI:        false
 * Text Domain:       flow-elements
 */

// With no Update URI, WordPress would offer any plugin of this name on wordpress.org as an update.

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

const PLUGIN_FILE = __FILE__;
/** The script that makes the zip writes a hash of all the plugin's files here. */
const BUILD = 'unbuilt';

require __DIR__ . '/includes/addresses.php';
require __DIR__ . '/includes/block.php';
require __DIR__ . '/includes/fences.php';
require __DIR__ . '/includes/file-check.php';
require __DIR__ . '/includes/placeholder.php';
require __DIR__ . '/includes/scripts.php';
require __DIR__ . '/includes/shortcode.php';
require __DIR__ . '/includes/uploads.php';

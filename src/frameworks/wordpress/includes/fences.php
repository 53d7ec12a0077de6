<?php
// The setting that has code blocks of Mermaid and DOT drawn as diagrams.

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

const FENCES_OPTION = 'flow_elements_fences';

function draws_fences(): bool {
	return (bool) apply_filters( 'flow_elements_fences', get_option( FENCES_OPTION ) );
}

/** A code block may come from any plugin, widget or comment. The script is small until it finds one. */
function enqueue_for_fences(): void {
	if ( draws_fences() ) {
		wp_enqueue_script( EMBED_SCRIPT );
	}
}

function print_fences_field(): void {
	printf(
		'<label><input type="checkbox" name="%s" value="1"%s> %s</label><p class="description">%s</p>',
		esc_attr( FENCES_OPTION ),
		checked( (bool) get_option( FENCES_OPTION ), true, false ),
		esc_html__( 'Show code blocks of Mermaid and DOT as diagrams', 'flow-elements' ),
		esc_html__( 'These have the class language-mermaid or language-dot. Markdown plugins write it. In a Code block, add it under Advanced.', 'flow-elements' )
	);
}

function register_fences_setting(): void {
	register_setting( 'writing', FENCES_OPTION, array( 'sanitize_callback' => 'absint' ) );
	add_settings_field( FENCES_OPTION, __( 'Diagrams', 'flow-elements' ), __NAMESPACE__ . '\print_fences_field', 'writing' );
}

add_action( 'admin_init', __NAMESPACE__ . '\register_fences_setting' );
add_action( 'wp_enqueue_scripts', __NAMESPACE__ . '\enqueue_for_fences' );
